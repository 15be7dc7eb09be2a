import { open } from 'node:fs/promises';
import type { FarmClient } from '@calfarm/client';

const WRITE_BYTES = 2 ** 20;

/** Downloads a sweep's rows while it runs. After a failure, `follow` goes on from the last whole answer. */
export class RowFollower {
  #from: number | null = 0;
  #length = 0;

  constructor(
    private readonly client: FarmClient,
    private readonly id: string,
    private readonly file: string,
  ) {}

  async follow(signal: AbortSignal): Promise<void> {
    const handle = await open(this.file, 'a');
    try {
      await handle.truncate(this.#length);
      while (this.#from !== null) {
        const { pieces, next } = this.client.followRows(this.id, this.#from, signal);
        let [held, heldBytes, length]: [Uint8Array[], number, number] = [[], 0, this.#length];
        const flush = async (): Promise<void> => {
          await handle.appendFile(Buffer.concat(held));
          [held, heldBytes, length] = [[], 0, length + heldBytes];
        };
        for await (const piece of pieces) {
          held.push(piece);
          if ((heldBytes += piece.length) >= WRITE_BYTES) await flush();
        }
        await flush();
        [this.#from, this.#length] = [next(), length];
      }
    } finally {
      await handle.close();
    }
  }
}
