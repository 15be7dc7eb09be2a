import express, { type Express, type RequestHandler } from 'express';
import { measureRequests } from './api-metrics.ts';
import type { ApiContext } from './context.ts';
import { protectiveHeaders, refuseOtherHosts, refuseOtherOrigins, requireToken } from './http/guards.ts';
import { answerProblems, HttpError } from './http/problems.ts';
import { callRoute } from './http/route.ts';
import { openApiDocument } from './openapi.ts';
import { cellRoutes } from './routes/cells.ts';
import { dashboardRoutes } from './routes/dashboard.ts';
import { datasetRoutes } from './routes/datasets.ts';
import { eventRoutes } from './routes/events.ts';
import { farmRoutes } from './routes/farm.ts';
import { resultRoutes } from './routes/results.ts';
import { sweepRoutes } from './routes/sweeps.ts';

export interface Access {
  token?: string;
  /** Without a token, answer on any address and to any host name. */
  allowAnonymous: boolean;
}

const ROUTES = [
  ...sweepRoutes,
  ...eventRoutes,
  ...resultRoutes,
  ...cellRoutes,
  ...datasetRoutes,
  ...farmRoutes,
];

function guards({ token, allowAnonymous }: Access): RequestHandler[] {
  if (token) return [requireToken(token)];
  return allowAnonymous ? [refuseOtherOrigins] : [refuseOtherHosts, refuseOtherOrigins];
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
  app.use('/v1', guards(access));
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
