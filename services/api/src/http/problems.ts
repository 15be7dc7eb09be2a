// Errors as RFC 9457 problem documents.
import { STATUS_CODES } from 'node:http';
import { MissingResultError, StoreFormatError, StoreUnavailableError, type Logger } from '@calfarm/shared';
import { CellLimitError, InputError } from '@calfarm/sweep';
import type { ErrorRequestHandler } from 'express';
import type { Problem } from '../wire.ts';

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
  if (error instanceof CellLimitError) return 422;
  return error instanceof StoreUnavailableError || error instanceof StoreFormatError ? 503 : 500;
}

export function answerProblems(logger: Logger): ErrorRequestHandler {
  return (error: Error, request, response, _next) => {
    if (request.socket.destroyed) return;
    const status = statusOf(error);
    if (status === 500) logger.error({ err: error, path: request.path }, 'a request failed');
    // A cut connection is the only way left to tell the client that it has not got everything.
    if (response.headersSent) return void response.destroy();
    const problem: Problem = {
      type: 'about:blank',
      title: STATUS_CODES[status] ?? 'Error',
      status,
      detail: status === 500 ? 'The request failed. The API’s log has the cause.' : error.message,
      field: error instanceof InputError ? error.field : undefined,
    };
    if (status === 503 || status === 429) response.set('Retry-After', '1');
    if (status === 401) response.set('WWW-Authenticate', 'Bearer');
    response.removeHeader('Content-Disposition');
    response.status(status).type('application/problem+json').json(problem);
  };
}
