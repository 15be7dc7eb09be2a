import { messageOf } from '@calfarm/core';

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

export function unreachable(url: string, error: unknown): FarmError {
  const cause = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
  const said = messageOf(cause) || cause.code;
  const reason = said?.includes('wrong version number') ? 'it speaks http, not https.' : said;
  return new FarmError(`Cannot reach the farm at ${url}: ${reason}`, 0);
}
