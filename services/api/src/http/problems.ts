// Errors as RFC 9457 problem documents.
import { CellLimitError, InputError } from '@calfarm/core';
import { MissingResultError, StudyError } from '@calfarm/engine';
import { type Logger, StoreFormatError, UnavailableError } from '@calfarm/shared';
import type { ErrorRequestHandler } from 'express';
import { STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import type { Problem } from '@calfarm/wire';

export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

function statusOf(error: unknown): number {
  if (error instanceof HttpError) return error.status;
  if (error instanceof InputError || error instanceof URIError) return 400;
  if (error instanceof MissingResultError) return 404;
  if (error instanceof CellLimitError || error instanceof StudyError) return 422;
  return error instanceof UnavailableError || error instanceof StoreFormatError ? 503 : 500;
}

function problemOf(status: number, detail: string, field?: string): Problem {
  return { type: 'about:blank', title: STATUS_CODES[status] ?? 'Error', status, detail, field };
}

const MALFORMED: Record<string, Problem> = {
  HPE_HEADER_OVERFLOW: problemOf(431, 'The URL and headers are too long.'),
  HPE_INVALID_URL: problemOf(400, 'The URL has a character that must be percent-encoded.'),
  ERR_HTTP_REQUEST_TIMEOUT: problemOf(408, 'The request took too long to arrive.'),
};

/** For a request that Node's parser refuses, which never reaches Express. */
export function answerMalformed({ code = '', message }: NodeJS.ErrnoException, socket: Duplex): void {
  const problem = MALFORMED[code] ?? problemOf(400, `The request is not valid HTTP (${message}).`);
  const head = `HTTP/1.1 ${problem.status} ${problem.title}\r\nContent-Type: application/problem+json\r\nConnection: close`;
  if (socket.writable) socket.write(`${head}\r\n\r\n${JSON.stringify(problem)}`);
  socket.destroy();
}

export function answerProblems(logger: Logger): ErrorRequestHandler {
  return (error: Error, request, response, _next) => {
    if (request.socket.destroyed) return;
    const status = statusOf(error);
    if (status === 500) logger.error({ err: error, path: request.path }, 'a request failed');
    // A cut connection is the only way left to tell the client that it has not got everything.
    if (response.headersSent) return void response.destroy();
    const problem = problemOf(
      status,
      status === 500 ? 'The request failed. The API’s log has the cause.' : error.message,
      error instanceof InputError ? error.field : undefined,
    );
    if (status === 503 || status === 429) response.set('Retry-After', '1');
    if (status === 401) response.set('WWW-Authenticate', 'Bearer');
    response.removeHeader('Content-Disposition');
    response.status(status).type('application/problem+json').json(problem);
  };
}
