import type { Problem, Readiness } from '@calfarm/wire';
import { InputError, messageOf } from '@calfarm/core';

/** The farm refused a request, or with status 0 could not be reached. */
export class FarmError extends Error {
  override readonly name = 'FarmError';

  constructor(
    message: string,
    readonly status: number,
    /** The path of the spec's field at fault. */
    readonly field?: string,
  ) {
    super(message);
  }

  /** The message without the field's path. */
  get reason(): string {
    return this.field ? this.message.replace(`${this.field}: `, '') : this.message;
  }

  /** Whether the same request may succeed later. */
  get isPassing(): boolean {
    return [0, 429, 502, 503, 504].includes(this.status);
  }
}

function unreachable(url: string, cause: unknown): FarmError {
  const said = messageOf(cause) || (cause as NodeJS.ErrnoException).code;
  const reason = said?.includes('wrong version number') ? 'it speaks http, not https.' : said;
  return new FarmError(`Cannot reach the farm at ${url}: ${reason}`, 0);
}

/** A request's body that is never held whole. `pieces` may be called again, to follow a redirect. */
export class StreamedBody {
  constructor(
    readonly length: number,
    private readonly pieces: () => Iterator<Uint8Array>,
  ) {}

  stream(): ReadableStream<Uint8Array> {
    const pieces = this.pieces();
    return new ReadableStream({
      pull(controller) {
        const piece = pieces.next();
        if (piece.done) controller.close();
        else controller.enqueue(piece.value);
      },
    });
  }
}

type Outgoing = Omit<RequestInit, 'body'> & { body?: RequestInit['body'] | StreamedBody };

/** `fetch` would follow these with a GET. */
const DROPS_BODY = [301, 302, 303];

async function post(url: string, init: RequestInit): Promise<Response> {
  const response = await fetch(url, { ...init, redirect: 'manual' });
  // A browser hides which redirection it was.
  if (![307, 308].includes(response.status) && response.type !== 'opaqueredirect') return response;
  await response.body?.cancel();
  return fetch(url, init);
}

/** Node's fetch keeps a copy of all that it sends, unless it may follow no redirect. */
async function send(url: string, { body, ...init }: Outgoing): Promise<Response> {
  if (!(body instanceof StreamedBody)) return (init.method === 'POST' ? post : fetch)(url, { ...init, body });
  const headers = { ...init.headers, 'content-length': String(body.length) };
  const streamed = { ...init, headers, body: body.stream(), duplex: 'half', redirect: 'error', window: null };
  try {
    return await fetch(url, streamed as RequestInit);
  } catch (error) {
    if (messageOf((error as Error).cause) !== 'unexpected redirect') throw error;
    return post(url, { ...init, body: await new Response(body.stream()).blob() });
  }
}

/** Where a redirection points that the request could not follow with its body, or with its token. */
function movedTo({ status, redirected, url, headers }: Response, from: string): string | null {
  if (DROPS_BODY.includes(status)) return new URL(headers.get('location') ?? '', from).href;
  return status === 401 && redirected && new URL(url).origin !== new URL(from).origin ? url : null;
}

export interface Connection {
  url: string;
  headers: Record<string, string>;
  silenceSeconds: number;
}

// Silence is counted in beats, not read off a clock, so that a pause of this process is not blamed on the farm.
const BEATS = 3;
const READINESS = '/readyz';

/**
 * One request and its answer, with a deadline on silence. `fetch` shows neither an upload's progress nor an
 * interim answer, so until the answer begins, an API that answers /healthz counts as alive. That excuses no
 * `prompt` request, since another replica may be the one that answers.
 */
export class Exchange {
  readonly #silence = new AbortController();
  readonly #signal: AbortSignal;
  #response?: Response;

  constructor(
    private readonly connection: Connection,
    private readonly path: string,
    private readonly init: Outgoing = {},
    private readonly waiting: 'prompt' | 'patient' = 'patient',
  ) {
    this.#signal = init.signal ? AbortSignal.any([init.signal, this.#silence.signal]) : this.#silence.signal;
  }

  async *pieces(): AsyncGenerator<Uint8Array> {
    const { url, headers } = this.connection;
    const answer = send(url + this.path, {
      ...this.init,
      headers: { ...headers, ...this.init.headers },
      signal: this.#signal,
    });
    const response = (this.#response = await this.#await(answer, this.waiting === 'patient'));
    if (response.status < 300) return yield* this.#body(response);
    const target = movedTo(response, url + this.path)?.replace(/\/v1\/.*/, '');
    if (target) {
      await response.body?.cancel();
      throw new FarmError(`${url} redirects to ${target}. Give that as the farm’s address.`, response.status);
    }
    const problem = await textOf(this.#body(response))
      .then((text) => JSON.parse(text) as Partial<Problem> | null)
      .catch(() => null);
    throw new FarmError(
      problem?.detail ?? `${url} answered ${response.status} ${response.statusText}.`,
      response.status,
      problem?.field,
    );
  }

  text(): Promise<string> {
    return textOf(this.pieces());
  }

  async json<T>(): Promise<T> {
    const text = await this.text();
    if (!this.#response?.headers.get('content-type')?.includes('json'))
      throw new FarmError(`${this.connection.url} is not a calfarm API.`, 404);
    return JSON.parse(text) as T;
  }

  async *#body(response: Response): AsyncGenerator<Uint8Array> {
    const reader = response.body?.getReader();
    try {
      // Safari cannot iterate over a stream.
      while (reader) {
        const { done, value } = await this.#await(reader.read()).catch((error: unknown) =>
          this.#explainCut(error),
        );
        if (done) return;
        yield value;
      }
    } finally {
      reader?.cancel().catch(() => undefined);
    }
  }

  /** An API that loses Redis in the middle of an answer can only cut the connection, so it is asked why. */
  async #explainCut(error: unknown): Promise<never> {
    if (this.#signal.aborted || this.path === READINESS) throw error;
    const { url } = this.connection;
    const cause = await new Exchange(this.connection, READINESS, { signal: this.init.signal }, 'prompt')
      .json<Readiness>()
      .then(
        ({ warnings }) => warnings.find((warning) => /\bstore\b/.test(warning)),
        (refusal: FarmError) => (refusal.status === 503 ? refusal.message : Promise.reject(error as Error)),
      );
    throw new FarmError(cause ?? `The farm at ${url} broke off its answer.`, cause ? 503 : 0);
  }

  async #await<T>(next: Promise<T>, asksForLife = false): Promise<T> {
    const { url, silenceSeconds } = this.connection;
    const asking = asksForLife ? new AbortController() : undefined;
    let beats = 0;
    const beat = (): void => {
      if (++beats >= BEATS) this.#silence.abort(new Error(`it fell silent for ${silenceSeconds} s.`));
      else if (asking) void isAlive(url, asking.signal).then((alive) => alive && (beats = 0));
    };
    const timer = setInterval(beat, (1000 * silenceSeconds) / BEATS);
    let stop = (): void => undefined;
    try {
      // Node's fetch may never settle a read that is aborted just as the answer ends.
      return await new Promise<T>((resolve, reject) => {
        stop = () => reject(this.#signal.reason as Error);
        next.then(resolve, reject);
        if (this.#signal.aborted) stop();
        this.#signal.addEventListener('abort', stop);
      });
    } catch (error) {
      // The body may come from a file that cannot be read.
      const cause = (error as Error).cause ?? error;
      throw cause instanceof InputError ? cause : unreachable(url, cause);
    } finally {
      this.#signal.removeEventListener('abort', stop);
      clearInterval(timer);
      asking?.abort();
    }
  }
}

/** A proxy that passes only /v1 refuses this, and gets the benefit of the doubt. */
const isAlive = (url: string, signal: AbortSignal): Promise<boolean> =>
  fetch(`${url}/healthz`, { method: 'HEAD', cache: 'no-store', signal }).then(
    ({ status }) => status < 500,
    () => false,
  );

async function textOf(pieces: AsyncIterable<Uint8Array>): Promise<string> {
  const decoder = new TextDecoder();
  let text = '';
  for await (const piece of pieces) text += decoder.decode(piece, { stream: true });
  return text + decoder.decode();
}
