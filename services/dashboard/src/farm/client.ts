// Requests to the API. Paths are relative, so the dashboard also works under a proxy's prefix.
import type { Problem } from '@calfarm/client';

export class RequestError extends Error {
  constructor(
    message: string,
    /** 0 when nothing answered. */
    readonly status: number,
    /** The path of the spec's field at fault. */
    readonly field?: string,
  ) {
    super(message);
  }

  /** Whether the same request may well succeed later. */
  get passing(): boolean {
    return [0, 429, 502, 503, 504].includes(this.status);
  }
}

async function refusal(response: Response): Promise<RequestError> {
  const { status } = response;
  const { detail = `The farm answered with status ${status}.`, field } = (await response
    .json()
    .catch(() => ({}))) as Partial<Problem>;
  return new RequestError(field ? detail.replace(`${field}: `, '') : detail, status, field);
}

function unreachable(): never {
  throw new RequestError('The farm does not answer.', 0);
}

/** A path with those of the query's entries that have a value. */
export function withQuery(path: string, query: Record<string, string | number | null | undefined>): string {
  const entries = Object.entries(query).filter(([, value]) => value !== undefined && value !== null);
  const text = new URLSearchParams(entries as string[][]).toString();
  return text ? `${path}?${text}` : path;
}

export class Client {
  constructor(readonly token: string | null) {}

  async send(path: string, init: RequestInit = {}): Promise<Response> {
    const headers = { ...init.headers, ...(this.token && { Authorization: `Bearer ${this.token}` }) };
    const response = await fetch(`v1/${path}`, { ...init, headers }).catch(unreachable);
    if (!response.ok) throw await refusal(response);
    return response;
  }

  async json<T>(path: string, init?: RequestInit): Promise<T> {
    return (await this.send(path, init)).json().catch(unreachable);
  }

  /** A link streams to disk but cannot carry the token, so with one the file is fetched first. */
  async download(path: string, name: string): Promise<void> {
    const blob = this.token ? await (await this.send(path)).blob().catch(unreachable) : null;
    const href = blob ? URL.createObjectURL(blob) : `v1/${path}`;
    Object.assign(document.createElement('a'), { href, download: name }).click();
    if (blob) setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
}
