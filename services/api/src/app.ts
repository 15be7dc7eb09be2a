import type { Logger } from '@calfarm/shared';
import express, { type Express, type RequestHandler } from 'express';
import { measureRequests } from './api-metrics.ts';
import type { ApiContext } from './context.ts';
import {
  admitAsOperator,
  optionally,
  protectiveHeaders,
  refuseOtherHosts,
  refuseOtherOrigins,
  requireToken,
} from './http/guards.ts';
import { answerProblems, HttpError } from './http/problems.ts';
import { OPERATOR } from './http/roles.ts';
import { callRoute } from './http/route.ts';
import { hashOfToken, tokenFinder } from './http/tokens.ts';
import { openApiDocument } from './openapi.ts';
import { cellRoutes } from './routes/cells.ts';
import { codeRoutes } from './routes/code.ts';
import { dashboardRoutes } from './routes/dashboard.ts';
import { datasetRoutes } from './routes/datasets.ts';
import { eventRoutes } from './routes/events.ts';
import { farmRoutes } from './routes/farm.ts';
import { groupRoutes } from './routes/groups.ts';
import { modelRoutes } from './routes/models.ts';
import { resultRoutes } from './routes/results.ts';
import { summaryRoutes } from './routes/summary.ts';
import { sweepRoutes } from './routes/sweeps.ts';

export interface Access {
  /** An admin's. */
  token?: string;
  /** The file of named tokens. */
  tokens?: string;
  allowCode: boolean;
  /** Without a token, answer on any address and to any host name. */
  allowAnonymous: boolean;
}

const ROUTES = [
  ...sweepRoutes,
  ...eventRoutes,
  ...summaryRoutes,
  ...resultRoutes,
  ...groupRoutes,
  ...cellRoutes,
  ...datasetRoutes,
  ...codeRoutes,
  ...modelRoutes,
  ...farmRoutes,
];

function guards({ token, tokens, allowAnonymous }: Access, logger: Logger): RequestHandler[] {
  if (!token && !tokens)
    return [...(allowAnonymous ? [] : [refuseOtherHosts]), refuseOtherOrigins, admitAsOperator];
  const operators = token && hashOfToken(token);
  const findNamed = tokens ? tokenFinder(tokens, logger) : null;
  return [requireToken((hash) => (hash === operators ? OPERATOR : findNamed?.(hash)))];
}

function refuseOtherMethods(path: string): RequestHandler {
  const methods = ROUTES.filter((route) => route.path === path).map(({ method }) => method.toUpperCase());
  return (request, response) => {
    response.set('Allow', methods.join(', '));
    throw new HttpError(405, `This route takes ${methods.join(' or ')}, not ${request.method}.`);
  };
}

export function createApp(api: ApiContext, access: Access): Express {
  const app = express().disable('x-powered-by').disable('etag');
  app.use(measureRequests(api.registry), protectiveHeaders);
  const admit = guards(access, api.farm.logger);
  app.use('/v1', admit);
  app.use('/readyz', optionally(admit));
  for (const route of ROUTES)
    app[route.method](route.path, (request, response) => callRoute(route, api, request, response));
  for (const path of new Set(ROUTES.map((route) => route.path))) app.all(path, refuseOtherMethods(path));
  let openApi: object | undefined;
  app.get(
    '/openapi.json',
    (_request, response) => void response.json((openApi ??= openApiDocument(ROUTES, api.studies))),
  );
  app.use(dashboardRoutes());
  app.use(() => {
    throw new HttpError(404, 'There is no such route. /openapi.json lists them.');
  });
  return app.use(answerProblems(api.farm.logger));
}
