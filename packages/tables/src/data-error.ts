/** A file that cannot be read as asked. `key` names the key under `data` that settles it, if one does. */
export class DataError extends Error {
  override readonly name = 'DataError';

  constructor(
    message: string,
    readonly key?: string,
  ) {
    super(message);
  }
}
