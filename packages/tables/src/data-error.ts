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

/** The bytes that were written cannot be had, so no other sheet or file of an archive may stand in. */
export class UnpackError extends DataError {}
