/**
 * Where a farm keeps what is large. A blob has a name within a folder, and folders are deleted whole. Both names are
 * made of letters, digits and hyphens. A reader never sees half of a blob. Any error means that the store cannot do
 * it now, and is taken to pass.
 */
export interface Store {
  /** Makes whatever must exist before the first write. */
  prepare(): Promise<void>;
  /** Replaces the blob with these pieces, end to end. With `durable`, it outlasts a loss of power. */
  write(folder: string, name: string, pieces: Uint8Array[], durable: boolean): Promise<void>;
  /** Adds to the end of a blob that nobody reads yet, and fails if that has gone. A store that cannot leaves this out. */
  append?(folder: string, name: string, pieces: Uint8Array[], durable: boolean): Promise<void>;
  /** All of it, or what it has of `part`. Null if there is no such blob. `shared` asks for shared memory, if that is free. */
  read(folder: string, name: string, part?: BlobPart, shared?: boolean): Promise<Uint8Array | null>;
  remove(folder: string): Promise<void>;
  folders(): Promise<string[]>;
}

export interface BlobPart {
  start: number;
  length: number;
}
