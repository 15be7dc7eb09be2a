import { formatCount } from '@calfarm/core';
import type { Request } from 'express';
import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { HttpError } from './problems.ts';

const PIECES_PER_TURN = 128;
// The readers of data unpack gzip themselves.
const ENCODINGS = { spec: ['identity'], file: ['identity', 'gzip'], code: ['identity'], batch: ['identity'] };

export interface Body {
  pieces: Uint8Array[];
  length: number;
}

type BodyKind = keyof typeof ENCODINGS;

/** Hands over each piece, and gives their length. Any content type will do, as curl sets a wrong one. */
export async function streamBody(
  request: Request,
  kind: BodyKind,
  maxBytes: number,
  take: (piece: Uint8Array) => unknown,
): Promise<number> {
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

  let length = 0;
  for await (const piece of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if ((length += piece.length) > maxBytes) throw tooLarge();
    await take(piece);
  }
  if (length === 0) throw new HttpError(400, `The ${kind} is empty.`);
  return length;
}

export async function readBody(request: Request, kind: BodyKind, maxBytes: number): Promise<Body> {
  const pieces: Uint8Array[] = [];
  return { pieces, length: await streamBody(request, kind, maxBytes, (piece) => pieces.push(piece)) };
}

/** In a buffer of its own. Other requests are served meanwhile. */
export async function joinBody({ pieces, length }: Body): Promise<Uint8Array> {
  const bytes = new Uint8Array(length);
  let at = 0;
  for (const [i, piece] of pieces.entries()) {
    bytes.set(piece, at);
    at += piece.length;
    if (i % PIECES_PER_TURN === PIECES_PER_TURN - 1) await yieldToOthers();
  }
  return bytes;
}
