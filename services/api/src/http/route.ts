import { parseField, refuseUnknownKeys } from '@calfarm/core';
import type { Request, Response } from 'express';
import * as z from 'zod';
import type { ApiContext } from '../context.ts';
import type { Role } from '@calfarm/wire';
import { type Caller, requireRole } from './roles.ts';

export interface Call<Query> {
  api: ApiContext;
  request: Request<Record<string, string>>;
  response: Response;
  query: Query;
  caller: Caller;
  /** Names the caller. */
  log: { info(facts: object, message: string): void };
  /** Fires when the client has gone. */
  signal: AbortSignal;
}

/** A route and its documentation, declared together so that they cannot drift apart. */
export interface Route<Query = unknown, Answer = unknown> {
  method: 'get' | 'post' | 'delete';
  path: string;
  /** Its operationId. */
  name: string;
  /** The least that may call it. Only what is outside /v1, where no token is read, can be for anyone. */
  role: Role | 'anyone';
  summary: string;
  /** Only calfarm's own command calls it, so it may change, with `PROTOCOL`. */
  internal?: true;
  query?: z.ZodType<Query> & Pick<z.ZodObject, 'shape'>;
  headers?: Record<string, string>;
  body?: 'spec' | 'file';
  /** 200 by default. */
  status?: number;
  /** The schema of what `handle` returns, which is sent as JSON. */
  answer?: z.ZodType<Answer>;
  /** The media types of a route that writes its own response. */
  produces?: string[];
  handle(call: Call<Query>): Promise<NoInfer<Answer>> | NoInfer<Answer>;
}

export function defineRoute<Query, Answer = void>(route: Route<Query, Answer>): Route {
  return route as Route;
}

export const wholeNumber = (min: number, max = Number.MAX_SAFE_INTEGER): z.ZodType<number> =>
  z.preprocess(
    (text) => (typeof text === 'string' && /^-?\d+(\.\d+)?$/.test(text) ? Number(text) : text),
    z.int().min(min).max(max),
  );

export const pageQuery = z.object({
  limit: wholeNumber(1, 500).default(50),
  cursor: z
    .string()
    .regex(/^\d{1,15}$/, 'must be the next of the page before')
    .optional()
    .describe("The previous page's `next`."),
});

export async function callRoute(
  route: Route,
  api: ApiContext,
  request: Request,
  response: Response,
): Promise<void> {
  const caller = response.locals.caller as Caller;
  if (route.role !== 'anyone') requireRole(caller, route.role);
  const gone = new AbortController();
  // A response that waits behind another on its connection does not close with that.
  const leave = (): void => {
    request.socket.off('close', leave);
    gone.abort();
  };
  request.socket.once('close', leave);
  response.once('close', leave);
  if (route.path.startsWith('/v1/'))
    refuseUnknownKeys(request.query, Object.keys(route.query?.shape ?? {}), 'query');
  const query = route.query && parseField(route.query, { ...request.query }, 'query');
  response.status(route.status ?? 200);
  const answer = await route.handle({
    api,
    request: request as Call<unknown>['request'],
    response,
    query,
    caller,
    log: {
      info: (facts, message) => api.farm.logger.info({ ...facts, by: caller.name ?? '(operator)' }, message),
    },
    signal: gone.signal,
  });
  if (route.answer) response.json(answer);
  else if (!route.produces) response.end();
}
