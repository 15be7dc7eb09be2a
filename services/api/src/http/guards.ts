// Who may call the API.
import { createHash, timingSafeEqual } from 'node:crypto';
import { isIPv4 } from 'node:net';
import type { RequestHandler } from 'express';
import { HttpError } from './problems.ts';

export function isLoopback(host: string): boolean {
  return (
    ['localhost', '::1', '[::1]'].includes(host.toLowerCase()) || (isIPv4(host) && host.startsWith('127.'))
  );
}

// Hashes have one length, so the comparison tells nothing about the token's.
const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

export function requireToken(token: string): RequestHandler {
  const expected = digest(token);
  return (request, _response, next) => {
    const [, given = ''] = /^Bearer +(.*)$/i.exec(request.get('authorization') ?? '') ?? [];
    if (!timingSafeEqual(digest(given), expected)) {
      throw new HttpError(
        401,
        given ? 'The token is wrong.' : 'This farm needs a token, as Authorization: Bearer TOKEN.',
      );
    }
    next();
  };
}

/** Without a token, this is what keeps a page in the user's browser from driving the API. */
export const refuseOtherOrigins: RequestHandler = (request, _response, next) => {
  const [origin, site] = [request.get('origin'), request.get('sec-fetch-site')];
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
