// The draft outlives the form, so that neither Back nor a reload loses what was typed.
import { useState } from 'preact/hooks';
import { type Draft, EMPTY_DRAFT } from './draft.ts';

// Two farms may share an origin, under different prefixes.
const KEY = `calfarm-draft${location.pathname}`;

/** The form opens with this draft from now on, in this tab. */
export const keepDraft = (draft: Draft): void => sessionStorage.setItem(KEY, JSON.stringify(draft));

/** For a draft that was run. Back still finds it, but a new sweep starts empty. */
export function retireDraft(draft: Draft): void {
  history.replaceState(draft, '');
  sessionStorage.removeItem(KEY);
}

function keptDraft(): Draft {
  const kept = (history.state ?? JSON.parse(sessionStorage.getItem(KEY) ?? 'null')) as Draft | null;
  return kept ? { ...EMPTY_DRAFT, ...kept } : EMPTY_DRAFT;
}

export function useDraft(): [Draft, (edit: (draft: Draft) => Draft) => void] {
  const [draft, setDraft] = useState(keptDraft);
  function change(edit: (draft: Draft) => Draft): void {
    if (history.state) history.replaceState(null, '');
    setDraft((present) => {
      const next = edit(present);
      keepDraft(next);
      return next;
    });
  }
  return [draft, change];
}
