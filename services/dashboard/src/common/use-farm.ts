// How components read from the farm and act on it.
import { FarmClient, type FarmError, type Identity } from '@calfarm/client';
import { createContext } from 'preact';
import { useContext, useEffect, useState } from 'preact/hooks';

const RETRY_MS = 1000;

/** The farm is where the page is, also under a proxy's prefix. */
export const clientWith = (token?: string): FarmClient =>
  new FarmClient(new URL('.', location.origin + location.pathname).href, { token });

export const ClientContext = createContext(clientWith());

export const useClient = (): FarmClient => useContext(ClientContext);

export const IdentityContext = createContext<Identity | undefined>(undefined);

/** Undefined until the farm has said. It only spares the user refusals: the API decides. */
export const useIdentity = (): Identity | undefined => useContext(IdentityContext);

export const useMaySubmit = (): boolean => useIdentity()?.role !== 'view';

export interface Loaded<T> {
  /** The latest answer, which stays while the next one loads. It is a new object only when it has changed. */
  value?: T;
  error?: FarmError;
  /** Whether `value` or `error` belongs to the present request. */
  current: boolean;
  reload(): void;
}

interface LoadOptions {
  /** Makes it a POST. */
  body?: string;
  /** Asks again this long after each answer. */
  everyMs?: number;
  /** Waits for typing to pause. */
  afterMs?: number;
  timeoutMs?: number;
}

/** Loads `path` unless it is null, and keeps trying while the farm is away. */
export function useLoad<T>(path: string | null, options: LoadOptions = {}): Loaded<T> {
  const { body, everyMs, afterMs = 0, timeoutMs = 120_000 } = options;
  const client = useClient();
  const request = JSON.stringify([path, body]);
  const [state, setState] = useState<{ request?: string; client?: FarmClient; value?: T; error?: FarmError }>(
    {},
  );
  const [reloads, setReloads] = useState(0);

  useEffect(() => {
    if (path === null) return setState({});
    const stop = new AbortController();
    let timer = setTimeout(() => void load(path), afterMs);
    async function load(path: string): Promise<void> {
      const signal = AbortSignal.any([stop.signal, AbortSignal.timeout(timeoutMs)]);
      const { value, error } = await client
        .json<T>(`/v1/${path}`, { method: body ? 'POST' : 'GET', body, signal })
        .then(
          (value) => ({ value, error: undefined }),
          (error: FarmError) => ({ value: undefined, error }),
        );
      if (stop.signal.aborted) return;
      setState(({ value: known }) => {
        const keep = error ? error.isPassing : JSON.stringify(value) === JSON.stringify(known);
        return { request, client, error, value: keep ? known : value };
      });
      const again = error?.isPassing ? RETRY_MS : error && error.status < 500 ? undefined : everyMs;
      if (again !== undefined) timer = setTimeout(() => void load(path), again);
    }
    return () => {
      stop.abort();
      clearTimeout(timer);
    };
  }, [request, client, everyMs, reloads]);

  const current = state.request === request && state.client === client;
  return {
    value: path === null ? undefined : state.value,
    error: current ? state.error : undefined,
    current,
    reload: () => setReloads((count) => count + 1),
  };
}

export interface Action {
  /** Does nothing while earlier work is under way. */
  run(work: (client: FarmClient) => Promise<unknown>): void;
  busy: boolean;
  error?: FarmError;
  clear(): void;
}

export function useAction(): Action {
  const client = useClient();
  const [state, setState] = useState<Pick<Action, 'busy' | 'error'>>({ busy: false });
  return {
    ...state,
    run(work) {
      if (state.busy) return;
      setState({ busy: true });
      work(client).then(
        () => setState({ busy: false }),
        (error: FarmError) => setState({ busy: false, error }),
      );
    },
    clear: () => setState(({ busy }) => ({ busy })),
  };
}

/** A link streams to disk but cannot carry the token, so with one the file is fetched first. */
export async function saveFile(client: FarmClient, path: string, name: string): Promise<void> {
  const pieces: BlobPart[] = [];
  if (client.hasToken) for await (const piece of client.stream(path)) pieces.push(piece as BlobPart);
  const href = client.hasToken ? URL.createObjectURL(new Blob(pieces)) : client.url + path;
  Object.assign(document.createElement('a'), { href, download: name }).click();
  if (client.hasToken) setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
