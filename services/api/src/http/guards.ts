// Who may call the API.
import { isLoopback } from '@calfarm/shared';
import type { RequestHandler } from 'express';
import { HttpError } from './problems.ts';
import { type Caller, OPERATOR } from './roles.ts';
import { hashOfToken } from './tokens.ts';

/** Finds the caller, for `callRoute`. */
export function requireToken(callerOf: (hash: string) => Caller | undefined): RequestHandler {
  return (request, response, next) => {
    const [, given] = /^Bearer +(.+)$/i.exec(request.get('authorization') ?? '') ?? [];
    if (!given) throw new HttpError(401, 'This farm needs a token, as Authorization: Bearer TOKEN.');
    response.locals.caller = callerOf(hashOfToken(given));
    if (!response.locals.caller) throw new HttpError(401, 'The token is wrong.');
    next();
  };
}

/** Lets everybody pass, but finds a caller only for those whom the guards admit. */
export function optionally(guards: RequestHandler[]): RequestHandler {
  return (request, response, next) => {
    try {
      for (const guard of guards) void guard(request, response, () => undefined);
    } catch {
      response.locals.caller = undefined;
    }
    next();
  };
}

/** On a farm without tokens. */
export const admitAsOperator: RequestHandler = (_request, response, next) => {
  response.locals.caller = OPERATOR;
  next();
};

/** Without a token, this is what keeps a page in the user's browser from driving the API. */
export const refuseOtherOrigins: RequestHandler = (request, _response, next) => {
  const origin = request.get('origin');
  const site = request.get('sec-fetch-site');
  const foreignOrigin = origin !== undefined && origin.replace(/^https?:\/\//, '') !== request.get('host');
  if (foreignOrigin || site === 'cross-site' || site === 'same-site') {
    throw new HttpError(403, 'A farm without a token takes no requests from pages of another origin.');
  }
  next();
};

/** A page can point its own name at 127.0.0.1 (DNS rebinding), and is then of the same origin. */
export const refuseOtherHosts: RequestHandler = (request, _response, next) => {
  if (!isLoopback(request.hostname ?? '')) {
    throw new HttpError(
      403,
      'A farm without a token answers only to localhost. Set CALFARM_TOKEN to use another name.',
    );
  }
  next();
};

/** No answer is cached, sniffed or run as a page. The dashboard and the report set policies of their own. */
export const protectiveHeaders: RequestHandler = (_request, response, next) => {
  response.set({
    'Cache-Control': 'no-store',
    'Content-Security-Policy': "default-src 'none'; frame-ancestors 'none'",
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Referrer-Policy': 'same-origin',
    'X-Content-Type-Options': 'nosniff',
  });
  next();
};
