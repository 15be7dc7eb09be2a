// The page and its choices live after the # of the address, so that any view can be shared.
import { useEffect, useState } from 'preact/hooks';

export interface Address {
  path: string;
  query: Record<string, string | undefined>;
}

function readAddress(): Address {
  const [path, query] = location.hash.slice(1).split('?');
  return { path: path || '/', query: Object.fromEntries(new URLSearchParams(query)) };
}

export function useAddress(): Address {
  const [address, setAddress] = useState(readAddress);
  useEffect(() => {
    const update = (): void => setAddress(readAddress());
    addEventListener('hashchange', update);
    update();
    return () => removeEventListener('hashchange', update);
  }, []);
  return address;
}

/** Changes the present page's choices without a step in the history. Undefined removes one. */
export function choose(choices: Record<string, string | number | undefined>): void {
  const { path, query } = readAddress();
  const made = Object.entries({ ...query, ...choices }).filter(([, value]) => value !== undefined);
  location.replace(
    `#${path}${made.length > 0 ? '?' : ''}${new URLSearchParams(made as string[][]).toString()}`,
  );
  // The browser's own event comes later, and an input that shows a choice would lag behind its typing.
  dispatchEvent(new Event('hashchange'));
}
