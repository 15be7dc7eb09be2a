import type { JSX } from 'preact';
import { Fault, Heading } from './common/components.tsx';

interface TokenPageProps {
  refused: boolean;
  onToken(token: string): void;
}

export function TokenPage({ refused, onToken }: TokenPageProps): JSX.Element {
  return (
    <form
      class="card stack gate"
      onSubmit={(event) => {
        event.preventDefault();
        onToken(String(new FormData(event.currentTarget).get('token')).trim());
      }}
    >
      <Heading text="This farm needs a token" />
      <label class="stack tight">
        <span class="soft small">
          Your own, as <code>calfarm token</code> made it, or the API’s <code>CALFARM_TOKEN</code>. This
          browser keeps it.
        </span>
        <input
          type="password"
          name="token"
          aria-label="Token"
          autocomplete="current-password"
          required
          pattern=" *[!-~]+ *"
          title="ASCII letters, digits and punctuation"
          aria-invalid={refused}
        />
      </label>
      <Fault message={refused ? 'The farm refused that token.' : null} />
      <button class="primary">Continue</button>
    </form>
  );
}
