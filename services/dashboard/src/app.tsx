import type { Identity, WorkerList } from '@calfarm/client';
import { formatCount } from '@calfarm/core';
import { useAddress } from '@calfarm/report/browser';
import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { Fault, Heading } from './common/components.tsx';
import { ClientContext, clientWith, IdentityContext, useClient, useLoad } from './common/use-farm.ts';
import { NewSweepPage } from './new-sweep/new-sweep-page.tsx';
import { SweepPage } from './sweep/sweep-page.tsx';
import { SweepsPage } from './sweeps/sweeps-page.tsx';
import { TokenPage } from './token-page.tsx';

// Farms that share an origin, under different prefixes, must not be sent each other's tokens.
const TOKEN_KEY = `calfarm-token${location.pathname.replace(/\/[^/]*$/, '')}`;

const storedToken = (): string | null => localStorage.getItem(TOKEN_KEY)?.match(/^[!-~]+$/)?.[0] ?? null;

function Page({ workers }: WorkerList): JSX.Element {
  const { path, query } = useAddress();
  const id = /^\/sweeps\/(\w+)$/.exec(path)?.[1];
  if (id) return <SweepPage key={id} id={id} choices={query} />;
  if (path === '/new') return <NewSweepPage key={query.from} from={query.from} />;
  if (path === '/') return <SweepsPage workers={workers} />;
  return <Heading text="There is no such page" />;
}

function Shell({ setToken }: { setToken(token: string | null): void }): JSX.Element {
  const { hasToken } = useClient();
  const { path } = useAddress();
  // Asking for the workers doubles as the heartbeat of every page.
  const { value, error, current, reload } = useLoad<WorkerList>('workers', {
    everyMs: 1500,
    timeoutMs: 8000,
  });
  const me = useLoad<Identity>('me', { everyMs: 10_000 });
  const identity = me.value;
  const threads = value?.workers.reduce((total, worker) => total + worker.threads, 0);
  const link = (to: string, text: string): JSX.Element => (
    <a href={`#${to}`} aria-current={path === to ? 'page' : undefined}>
      {text}
    </a>
  );
  return (
    <>
      <header class="top">
        <nav class="row">
          <span class="brand row">
            <img src="assets/icon.svg" alt="" width="18" height="18" />
            calfarm
          </span>
          {link('/', 'Sweeps')}
          {identity?.role !== 'view' && link('/new', 'New sweep')}
          <span class="push soft small roomy">
            {value &&
              !error &&
              `${formatCount(value.workers.length, 'worker')}, ${formatCount(threads ?? 0, 'thread')}`}
          </span>
          {identity?.name && (
            <span class="soft small roomy">
              · {identity.name} ({identity.role})
            </span>
          )}
          {hasToken && value && (
            <button class="quiet" onClick={() => setToken(null)}>
              Forget token
            </button>
          )}
        </nav>
        <div role="status">
          {error?.isPassing && (
            <p class="banner">
              Connection lost. {error.status ? error.message : 'The farm does not answer.'} Trying again…
            </p>
          )}
        </div>
      </header>
      <main class="stack">
        {error?.status === 401 ? (
          <TokenPage
            refused={hasToken}
            onToken={(entered) => {
              setToken(entered);
              reload();
              me.reload();
            }}
          />
        ) : value && current && me.current ? (
          <IdentityContext.Provider value={identity}>
            <Page workers={value.workers} />
          </IdentityContext.Provider>
        ) : (
          !error?.isPassing && <Fault message={error?.message} />
        )}
      </main>
    </>
  );
}

export function App(): JSX.Element {
  const [token, setToken] = useState(storedToken);
  // Signing in or out in another tab holds here too.
  useEffect(() => {
    const follow = (): void => setToken(storedToken());
    addEventListener('storage', follow);
    return () => removeEventListener('storage', follow);
  }, []);
  const client = useMemo(() => clientWith(token ?? undefined), [token]);
  function keepToken(next: string | null): void {
    if (next === null) localStorage.removeItem(TOKEN_KEY);
    else localStorage.setItem(TOKEN_KEY, next);
    setToken(next);
  }
  return (
    <ClientContext.Provider value={client}>
      <Shell setToken={keepToken} />
    </ClientContext.Provider>
  );
}
