import type { SweepSummary } from '@calfarm/analysis';
import type {
  CellDetail,
  Code,
  Dataset,
  DatasetBatch,
  DatasetPage,
  Identity,
  SweepPage,
  SweepPlan,
  SweepStatus,
  WorkerList,
} from '@calfarm/wire';
import { InputError, lengthOf } from '@calfarm/core';
import { type Connection, Exchange, FarmError, StreamedBody } from './exchange.ts';
import { specJson, type SweepSpec } from './sweep-spec.ts';

export type SweepFile = 'results' | 'groups' | 'summary' | 'report';

export interface SubmitOptions {
  /** Repeating a submission with the same key gives the same sweep. */
  idempotencyKey?: string;
  /** Nothing of earlier sweeps is reused. */
  fresh?: boolean;
  /** The fingerprint of the code that has the spec's study. */
  code?: string;
  /** The major version of Node to prefer for a study that is not built in. */
  node?: number;
}

/** Calls a farm's API, one request a method. Each throws a FarmError. */
export class FarmClient {
  readonly url: string;
  readonly #connection: Connection;

  /** A request fails once the farm has shown no life for `silenceSeconds`, by default 15. */
  constructor(url: string, options: { token?: string; silenceSeconds?: number } = {}) {
    const { token, silenceSeconds = 15 } = options;
    const parsed = URL.canParse(url) ? new URL(url) : null;
    if (!parsed || !/^https?:$/.test(parsed.protocol) || parsed.username || parsed.password) {
      throw new InputError('The address of a farm looks like http://localhost:8080, with no password in it.');
    }
    if (token && !/^[!-~]+$/.test(token))
      throw new InputError('The token may hold only visible ASCII characters.');
    if (!(silenceSeconds > 0 && silenceSeconds <= 3600))
      throw new InputError('silenceSeconds must be above 0 and at most 3600.');
    this.url = `${parsed.origin}${parsed.pathname.replace(/\/+$/, '')}`;
    const headers: Record<string, string> = token ? { authorization: `Bearer ${token}` } : {};
    this.#connection = { url: this.url, headers, silenceSeconds };
  }

  get hasToken(): boolean {
    return 'authorization' in this.#connection.headers;
  }

  /** The answer's `id` goes into a spec as `data.dataset`. With `describe: false` the file is not parsed. */
  upload(bytes: Uint8Array | Blob, name?: string, options: { describe?: boolean } = {}): Promise<Dataset> {
    const path = withQuery('/v1/datasets', {
      name: name || undefined,
      describe: options.describe?.toString(),
    });
    return this.json(path, { method: 'POST', body: bytes as BodyInit });
  }

  /** Up to 1,000 files and 8 MiB in one request. They are not parsed. */
  async uploadMany(
    files: readonly { bytes: Uint8Array; name?: string }[],
  ): Promise<DatasetBatch['datasets']> {
    const other = files.findIndex(({ bytes }) => !(bytes instanceof Uint8Array));
    if (other >= 0) throw new InputError('must be a Uint8Array, such as a Buffer', `files.${other}.bytes`);
    const listing = JSON.stringify(files.map(({ name, bytes }) => ({ name, bytes: bytes.length })));
    const pieces = [new TextEncoder().encode(`${listing}\n`), ...files.map(({ bytes }) => bytes)];
    const body = new StreamedBody(lengthOf(pieces), () => pieces.values());
    const exchange = new Exchange(this.#connection, '/v1/datasets/batch', { method: 'POST', body });
    return (await exchange.json<DatasetBatch>()).datasets;
  }

  /** Every upload, the latest used first. */
  async datasets(): Promise<DatasetPage['datasets']> {
    const found = new Map<string, DatasetPage['datasets'][number]>();
    for (let cursor: string | null | undefined; cursor !== null;) {
      const page: DatasetPage = await this.#prompt(withQuery('/v1/datasets', { limit: 500, cursor })).json();
      for (const dataset of page.datasets) found.set(dataset.id, dataset);
      cursor = page.next;
    }
    return [...found.values()];
  }

  async deleteDataset(id: string): Promise<void> {
    await new Exchange(this.#connection, `/v1/datasets/${segment(id)}`, { method: 'DELETE' }).text();
  }

  /** Sends a source file that imports no others, or without its `name` a bundle. `submit` takes the fingerprint. */
  uploadCode(bytes: Uint8Array | Blob, name?: string): Promise<Code> {
    return this.json(withQuery('/v1/code', { name }), { method: 'POST', body: bytes as BodyInit });
  }

  /** Whose token this is, and what it may do. */
  me(): Promise<Identity> {
    return this.#prompt('/v1/me').json();
  }

  async submit(spec: SweepSpec, options: SubmitOptions = {}): Promise<SweepStatus> {
    const headers = {
      'content-type': 'application/json',
      ...(options.idempotencyKey && { 'idempotency-key': options.idempotencyKey }),
      ...(options.node && { 'calfarm-node': String(options.node) }),
    };
    return this.json(withQuery('/v1/sweeps', { fresh: options.fresh ? 'true' : null, code: options.code }), {
      method: 'POST',
      headers,
      body: specJson(spec),
    });
  }

  list(page: { limit?: number; cursor?: string } = {}): Promise<SweepPage> {
    return this.#prompt(withQuery('/v1/sweeps', page)).json();
  }

  status(id: string): Promise<SweepStatus> {
    return this.#prompt(sweepPath(id)).json();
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

  /** One of a cell's tables as CSV, piece by piece. A strategy has `rows` and `trades`. */
  cellTable(id: string, index: number, table: string): AsyncGenerator<Uint8Array> {
    return this.stream(sweepPath(id, `cells/${index}/tables/${segment(table)}`));
  }

  cancel(id: string): Promise<SweepStatus> {
    return this.json(sweepPath(id, 'cancel'), { method: 'POST' });
  }

  retry(id: string): Promise<SweepStatus> {
    return this.json(sweepPath(id, 'retry'), { method: 'POST' });
  }

  async delete(id: string): Promise<void> {
    await new Exchange(this.#connection, sweepPath(id), { method: 'DELETE' }).text();
  }

  async workers(): Promise<WorkerList['workers']> {
    return (await this.#prompt('/v1/workers').json<WorkerList>()).workers;
  }

  /** One of the files, piece by piece. With `partial`, the rows that an unfinished sweep has. `format` is that of the results or the groups. */
  download(
    id: string,
    file: SweepFile,
    options: { partial?: boolean; format?: 'csv' | 'parquet' } = {},
  ): AsyncGenerator<Uint8Array> {
    const query = {
      partial: options.partial ? 'true' : undefined,
      format: options.format === 'csv' ? undefined : options.format,
    };
    return this.stream(withQuery(sweepPath(id, file), query));
  }

  /** Resolves when the sweep has completed, failed or been cancelled. */
  async wait(
    id: string,
    onStatus?: (status: SweepStatus) => void,
    signal?: AbortSignal,
  ): Promise<SweepStatus> {
    const decoder = new TextDecoder();
    let unread = '';
    for await (const piece of this.#prompt(sweepPath(id, 'events'), signal).pieces()) {
      const events = (unread + decoder.decode(piece, { stream: true })).split('\n\n');
      unread = events.pop() ?? '';
      for (const event of events) {
        const status = JSON.parse(event.slice('data: '.length)) as SweepStatus;
        onStatus?.(status);
        if (status.finishedAt) return status;
      }
    }
    // The sweep was deleted, which this tells, or the API is shutting down.
    await this.status(id);
    throw new FarmError(`The farm at ${this.url} closed the connection.`, 0);
  }

  /** Any route's answer, piece by piece. */
  stream(path: string, init?: RequestInit): AsyncGenerator<Uint8Array> {
    return new Exchange(this.#connection, path, init).pieces();
  }

  /** Any route's answer, such as that of `/v1/studies`. */
  json<T>(path: string, init?: RequestInit): Promise<T> {
    return new Exchange(this.#connection, path, init).json();
  }

  #prompt(path: string, signal?: AbortSignal): Exchange {
    return new Exchange(this.#connection, path, { signal }, 'prompt');
  }
}

/** A path with those of the query's entries that have a value. */
export function withQuery(path: string, query: Record<string, string | number | null | undefined>): string {
  const entries = Object.entries(query).filter(([, value]) => value !== undefined && value !== null);
  const text = new URLSearchParams(entries as string[][]).toString();
  return text ? `${path}?${text}` : path;
}

// As part of a URL, an id of "", "." or ".." would lead to another route.
const segment = (id: string): string => (/^\.{0,2}$/.test(id) ? '-' : encodeURIComponent(id));

const sweepPath = (id: string, part?: string): string => `/v1/sweeps/${segment(id)}${part ? `/${part}` : ''}`;
