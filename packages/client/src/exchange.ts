import type { Problem, Readiness } from '@calfarm/api';
import { InputError } from '@calfarm/core';
import { FarmError, unreachable } from './farm-error.ts';

/** As much of a Response as the client uses. */
export interface Answer extends Pick<Response, 'status' | 'statusText'> {
  headers: Pick<Headers, 'get'>;
  body: { getReader(): Pick<ReadableStreamDefaultReader<Uint8Array>, 'read' | 'cancel'> } | null;
}

export class BodyInPieces {
  /** Each of the `pieces` need last only until the next is asked for. */
  constructor(
    readonly length: number,
    readonly pieces: () => Iterable<Uint8Array>,
  ) {}

  toBlob(): Blob {
    return new Blob(Array.from(this.pieces(), (piece) => new Blob([piece as BlobPart])));
  }
}

export type Outgoing = Omit<RequestInit, 'body'> & { body?: RequestInit['body'] | BodyInPieces };

export const sendByFetch = (url: string, { body, ...init }: Outgoing): Promise<Answer> =>
  fetch(url, { ...init, body: body instanceof BodyInPieces ? body.toBlob() : body });

/** The command puts a leaner one in its place. Programs and pages keep `fetch`, as they may have set it up. */
export const transport = { send: sendByFetch };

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
  #response?: Answer;

  constructor(
    private readonly connection: Connection,
    private readonly path: string,
    private readonly init: Outgoing = {},
    private readonly pace: 'prompt' | 'patient' = 'patient',
  ) {
    this.#signal = init.signal ? AbortSignal.any([init.signal, this.#silence.signal]) : this.#silence.signal;
  }

  async *pieces(): AsyncGenerator<Uint8Array> {
    const { url, headers } = this.connection;
    const answer = transport.send(url + this.path, {
      ...this.init,
      headers: { ...headers, ...this.init.headers },
      signal: this.#signal,
    });
    const response = (this.#response = await this.#await(answer, this.pace === 'patient'));
    if (response.status < 300) return yield* this.#body(response);
    const problem = await textOf(this.#body(response))
      .then((text) => JSON.parse(text) as Partial<Problem> | null)
      .catch(() => null);
    throw new FarmError(
      problem?.detail ?? `${url} answered ${response.status} ${response.statusText}.`,
      response.status,
      problem?.field,
    );
  }

  /** Of the answer, once it has begun. */
  header(name: string): string | null {
    return this.#response?.headers.get(name) ?? null;
  }

  text(): Promise<string> {
    return textOf(this.pieces());
  }

  async json<T>(): Promise<T> {
    const text = await this.text();
    if (!this.header('content-type')?.includes('json'))
      throw new FarmError(`${this.connection.url} is not a calfarm API.`, 404);
    return JSON.parse(text) as T;
  }

  async *#body(response: Answer): AsyncGenerator<Uint8Array> {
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
      await reader?.cancel().catch(() => undefined);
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
    try {
      return await next;
    } catch (error) {
      // The body may come from a file that cannot be read.
      throw error instanceof InputError ? error : unreachable(url, error);
    } finally {
      clearInterval(timer);
      asking?.abort();
    }
  }
}

/** A proxy that passes only /v1 refuses this, and gets the benefit of the doubt. */
const isAlive = (url: string, signal: AbortSignal): Promise<boolean> =>
  transport.send(`${url}/healthz`, { method: 'HEAD', cache: 'no-store', signal }).then(
    ({ status }) => status < 500,
    () => false,
  );

async function textOf(pieces: AsyncIterable<Uint8Array>): Promise<string> {
  const decoder = new TextDecoder();
  let text = '';
  for await (const piece of pieces) text += decoder.decode(piece, { stream: true });
  return text + decoder.decode();
}
