import type { ClientRequest, IncomingMessage } from 'node:http';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { type Answer, BodyInPieces, type Outgoing, sendByFetch } from '@calfarm/client';

const REDIRECTS = [301, 302, 303, 307, 308];

function answerOf(response: IncomingMessage, close: () => void, signal?: AbortSignal | null): Answer {
  const { statusCode = 0, statusMessage = '', headers } = response;
  const body: Readable =
    headers['content-encoding'] === 'gzip' ? pipeline(response, createGunzip(), () => undefined) : response;
  const pieces = body[Symbol.asyncIterator]();
  const reader = {
    read: () =>
      pieces.next().catch((error: unknown) => {
        throw signal?.aborted ? signal.reason : error;
      }) as Promise<ReadableStreamReadResult<Uint8Array>>,
    cancel: () => Promise.resolve(close()),
  };
  return {
    status: statusCode,
    statusText: statusMessage,
    headers: { get: (name) => headers[name]?.toString() ?? null },
    body: { getReader: () => reader },
  };
}

async function writeBody(request: ClientRequest, body: Outgoing['body']): Promise<void> {
  if (!(body instanceof BodyInPieces)) return void request.end(body);
  request.setHeader('content-length', body.length);
  const pieces = body.pieces();
  for (const piece of pieces) {
    const written = new Promise((resolve) => request.write(piece, resolve));
    // An array's pieces last, and so can go in one write.
    if (!Array.isArray(pieces)) await written;
    if (request.destroyed) return;
  }
  request.end();
}

/** Does what `fetch` does for the client, without its copies of each large body. */
export async function sendLeanly(url: string, init: Outgoing): Promise<Answer> {
  // In some versions of Node only fetch heeds it.
  if (process.env.NODE_USE_ENV_PROXY) return sendByFetch(url, init);
  const { method, headers, body, signal } = init;
  const http = await (url.startsWith('https:') ? import('node:https') : import('node:http'));
  const request = http.request(url, {
    method,
    headers: { 'accept-encoding': 'gzip', 'user-agent': 'node', ...(headers as Record<string, string>) },
    signal: signal ?? undefined,
  });
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    request.on('response', resolve).on('error', reject);
    writeBody(request, body).catch((error: Error) => request.destroy(error));
  });
  if (method === 'HEAD') response.resume();
  if (!REDIRECTS.includes(response.statusCode ?? 0))
    return answerOf(response, () => request.destroy(), signal);
  request.destroy();
  return sendByFetch(url, init);
}
