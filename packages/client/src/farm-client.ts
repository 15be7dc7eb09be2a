import type {
  CellDetail,
  Dataset,
  Problem,
  SweepPage,
  SweepPlan,
  SweepStatus,
  WorkerList,
} from '@calfarm/api';
import { InputError, messageOf, type SweepSummary } from '@calfarm/sweep/browser';
import { specJson, type SweepSpec } from './sweep-spec.ts';
import { withQuery } from './with-query.ts';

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

export type SweepFile = 'results' | 'summary' | 'report';

// The API sends an event twice a second, so this much silence is a dead connection.
const EVENT_SILENCE_MS = 10_000;

/** Calls a farm's API, one request a method. Each throws a FarmError. */
export class FarmClient {
  readonly url: string;
  readonly #headers: Record<string, string>;

  constructor(url: string, options: { token?: string } = {}) {
    const parsed = URL.canParse(url) ? new URL(url) : null;
    if (!parsed || !/^https?:$/.test(parsed.protocol) || parsed.username || parsed.password) {
      throw new InputError('The address of a farm looks like http://localhost:8080, with no password in it.');
    }
    if (options.token && !/^[!-~]+$/.test(options.token))
      throw new InputError('The token may hold only visible ASCII characters.');
    this.url = `${parsed.origin}${parsed.pathname.replace(/\/+$/, '')}`;
    this.#headers = options.token ? { authorization: `Bearer ${options.token}` } : {};
  }

  get hasToken(): boolean {
    return 'authorization' in this.#headers;
  }

  /** The answer's `id` goes into a spec as `data.dataset`. */
  upload(bytes: Uint8Array | Blob, name?: string): Promise<Dataset> {
    const path = withQuery('/v1/datasets', { name: name || undefined });
    return this.json(path, { method: 'POST', body: bytes as BodyInit });
  }

  async submit(spec: SweepSpec, options: { idempotencyKey?: string } = {}): Promise<SweepStatus> {
    const headers = {
      'content-type': 'application/json',
      ...(options.idempotencyKey && { 'idempotency-key': options.idempotencyKey }),
    };
    return this.json('/v1/sweeps', { method: 'POST', headers, body: specJson(spec) });
  }

  list(page: { limit?: number; cursor?: string } = {}): Promise<SweepPage> {
    return this.json(withQuery('/v1/sweeps', page));
  }

  status(id: string): Promise<SweepStatus> {
    return this.json(sweepPath(id));
  }

  plan(id: string): Promise<SweepPlan> {
    return this.json(sweepPath(id, 'plan'));
  }

  summary(id: string): Promise<SweepSummary> {
    return this.json(sweepPath(id, 'summary'));
  }

  cell(id: string, index: number): Promise<CellDetail> {
    return this.json(sweepPath(id, `cells/${index}`));
  }

  cancel(id: string): Promise<SweepStatus> {
    return this.json(sweepPath(id, 'cancel'), { method: 'POST' });
  }

  retry(id: string): Promise<SweepStatus> {
    return this.json(sweepPath(id, 'retry'), { method: 'POST' });
  }

  async delete(id: string): Promise<void> {
    await this.#send(sweepPath(id), { method: 'DELETE' });
  }

  async workers(): Promise<WorkerList['workers']> {
    return (await this.json<WorkerList>('/v1/workers')).workers;
  }

  /** One of the three files, piece by piece. With `partial`, the rows that an unfinished sweep has. */
  download(id: string, file: SweepFile, options: { partial?: boolean } = {}): AsyncGenerator<Uint8Array> {
    return this.stream(sweepPath(id, options.partial ? `${file}?partial=true` : file));
  }

  /** Resolves when the sweep has completed, failed or been cancelled. */
  async wait(id: string, onStatus?: (status: SweepStatus) => void): Promise<SweepStatus> {
    const silence = new AbortController();
    const watch = (): ReturnType<typeof setTimeout> =>
      setTimeout(() => silence.abort(new Error('it fell silent')), EVENT_SILENCE_MS);
    let timer = watch();
    const decoder = new TextDecoder();
    let unread = '';
    try {
      for await (const piece of this.stream(sweepPath(id, 'events'), { signal: silence.signal })) {
        clearTimeout(timer);
        timer = watch();
        const events = (unread + decoder.decode(piece, { stream: true })).split('\n\n');
        unread = events.pop() ?? '';
        for (const event of events) {
          const status = JSON.parse(event.slice('data: '.length)) as SweepStatus;
          onStatus?.(status);
          if (status.finishedAt) return status;
        }
      }
    } finally {
      clearTimeout(timer);
    }
    // The sweep was deleted, which this tells, or the API is shutting down.
    await this.status(id);
    throw new FarmError(`The farm at ${this.url} closed the connection.`, 0);
  }

  /** Any route's answer, piece by piece. */
  async *stream(path: string, init?: RequestInit): AsyncGenerator<Uint8Array> {
    const reader = (await this.#send(path, init)).body?.getReader();
    try {
      // Safari cannot iterate over a stream.
      while (reader) {
        const { done, value } = await reader.read();
        if (done) return;
        yield value;
      }
    } catch (error) {
      throw this.#unreachable(error);
    } finally {
      await reader?.cancel().catch(() => undefined);
    }
  }

  /** Any route's answer, such as that of `/v1/studies`. */
  async json<T>(path: string, init?: RequestInit): Promise<T> {
    const response = await this.#send(path, init);
    const text = await response.text().catch((error: unknown) => Promise.reject(this.#unreachable(error)));
    if (!response.headers.get('content-type')?.includes('json'))
      throw new FarmError(`${this.url} is not a calfarm API.`, 404);
    return JSON.parse(text) as T;
  }

  async #send(path: string, init: RequestInit = {}): Promise<Response> {
    const response = await fetch(this.url + path, {
      ...init,
      headers: { ...this.#headers, ...init.headers },
    }).catch((error: unknown) => Promise.reject(this.#unreachable(error)));
    if (response.ok) return response;
    const problem = (await response.json().catch(() => null)) as Partial<Problem> | null;
    throw new FarmError(
      problem?.detail ?? `${this.url} answered ${response.status} ${response.statusText}.`,
      response.status,
      problem?.field,
    );
  }

  #unreachable(error: unknown): FarmError {
    const cause = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
    const reason =
      cause.code === 'ERR_SSL_WRONG_VERSION_NUMBER'
        ? 'it speaks http, not https.'
        : messageOf(cause) || cause.code;
    return new FarmError(`Cannot reach the farm at ${this.url}: ${reason}`, 0);
  }
}

// As part of a URL, an id of "", "." or ".." would lead to another route.
const sweepPath = (id: string, part?: string): string =>
  `/v1/sweeps/${/^\.{0,2}$/.test(id) ? '-' : encodeURIComponent(id)}${part ? `/${part}` : ''}`;
