import type { JSX } from 'preact';

interface FileTileProps {
  /** Of the input, for screen readers. */
  label: string;
  title: string;
  hint?: string;
  class: string;
  /** The endings of the files that it offers. By default any. */
  accept?: string[];
  onFiles(files: File[]): void;
}

export function FileTile({ label, title, hint, accept, onFiles, ...props }: FileTileProps): JSX.Element {
  return (
    <label class={`card drop ${props.class}`}>
      <input
        type="file"
        multiple
        aria-label={label}
        accept={accept?.join()}
        onChange={({ currentTarget }) => {
          onFiles([...(currentTarget.files ?? [])]);
          // Otherwise choosing the same file again, after an edit, would do nothing.
          currentTarget.value = '';
        }}
      />
      <b>{title}</b>
      {hint && <span class="soft small">{hint}</span>}
    </label>
  );
}
