import { DataError } from '@calfarm/tables';

/** The user's input is at fault. `field` is the path of the spec's field, such as `params.lookback`. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly reason: string,
    readonly field?: string,
  ) {
    super(field ? `${field}: ${reason}` : reason);
  }
}

/** A cell has no answer. The reason goes into its `error` column and the sweep goes on. */
export class CellError extends Error {
  override readonly name = 'CellError';
}

export const isCellFailure = (error: unknown): error is Error =>
  error instanceof CellError || error instanceof InputError || error instanceof DataError;

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Work was stopped at a limit of time, memory or failed cells. Doing it again would end the same way. */
export class CellLimitError extends Error {
  override readonly name = 'CellLimitError';
}

/** A DataError as an InputError under the spec's `data` entry at `field`. Other errors pass unchanged. */
export function asInputError(error: unknown, field = 'data'): unknown {
  if (!(error instanceof DataError)) return error;
  return new InputError(error.message, error.key ? `${field}.${error.key}` : field);
}
