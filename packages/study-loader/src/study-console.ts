// The `console` that a user's study sees. Standard output is for results, and Node's own streams lose what
// they hold when the process is ended, so this one writes straight to standard error.
import { Console } from 'node:console';
import { writeSync } from 'node:fs';
import { Writable } from 'node:stream';

const STANDARD_ERROR = 2;

function writeAll(bytes: Buffer): void {
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(STANDARD_ERROR, bytes, written);
    } catch (error) {
      // A full pipe drains; a closed one must not fail the cell.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return;
    }
  }
}

export const console = new Console(
  new Writable({
    write(bytes: Buffer, _encoding, done) {
      writeAll(bytes);
      done();
    },
  }),
);
