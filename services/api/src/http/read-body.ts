import { createHash } from 'node:crypto';
import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { formatCount } from '@calfarm/cells';
import { sharedBytes } from '@calfarm/sweep';
import type { Request } from 'express';
import { HttpError } from './problems.ts';

const PIECES_PER_TURN = 128;
// The readers of data unpack gzip themselves.
const ENCODINGS = { spec: ['identity'], file: ['identity', 'gzip'], code: ['identity'] };

/** The request's body in shared memory, and its SHA-256. Any content type will do, as curl sets a wrong one. */
export async function readBody(
  request: Request,
  kind: keyof typeof ENCODINGS,
  maxBytes: number,
): Promise<{ bytes: Uint8Array; sha256: string }> {
  if (request.is('multipart'))
    throw new HttpError(415, `Send the ${kind} itself as the body, as curl --data-binary does, not a form.`);
  const encoding = request.get('content-encoding')?.toLowerCase() || 'identity';
  if (!ENCODINGS[kind].includes(encoding))
    throw new HttpError(
      415,
      `The ${kind} cannot be sent with Content-Encoding: ${encoding}. Send it uncompressed.`,
    );
  const tooLarge = (): HttpError =>
    new HttpError(413, `The ${kind} is larger than the limit of ${formatCount(maxBytes, 'byte')}.`);
  if (Number(request.get('content-length')) > maxBytes) throw tooLarge();

  const hash = createHash('sha256');
  const pieces: Buffer[] = [];
  let length = 0;
  for await (const piece of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if ((length += piece.length) > maxBytes) throw tooLarge();
    hash.update(piece);
    pieces.push(piece);
  }
  if (length === 0) throw new HttpError(400, `The ${kind} is empty.`);

  const bytes = sharedBytes(length);
  for (let piece = pieces.pop(); piece; piece = pieces.pop()) {
    bytes.set(piece, (length -= piece.length));
    if (pieces.length % PIECES_PER_TURN === PIECES_PER_TURN - 1) await yieldToOthers();
  }
  return { bytes, sha256: hash.digest('hex') };
}
