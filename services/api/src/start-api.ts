import { InputError } from '@calfarm/core';
import { isLoopback, keepReconciling, listen, pause, repeat, storeProbe, sweepOpener } from '@calfarm/shared';
import { createServer } from 'node:http';
import { registerFarmMetrics } from './api-metrics.ts';
import { type Access, createApp } from './app.ts';
import { sweepRunner } from './code-access.ts';
import type { ApiContext } from './context.ts';
import { Downloads } from './downloads.ts';
import { answerMalformed } from './http/problems.ts';
import { checkTokensFile } from './http/tokens.ts';
import { RequestThreads } from './request-threads.ts';
import { keepRestarting } from './restart.ts';
import { enforceRetention } from './retention.ts';

const FINISH_REQUESTS_MS = 5000;
// So that /readyz and the metrics know of a broken store while no sweep runs.
const PROBE_STORE_MS = 5000;
// A large upload over a slow link takes longer than Node's five minutes.
const REQUEST_TIMEOUT_MS = 3_600_000;
// Longer than the idle timeout of common load balancers, which would otherwise reuse a closing connection.
const KEEP_ALIVE_MS = 65_000;

export interface Binding extends Access {
  host: string;
  port: number;
}

export interface RunningApi {
  url: string;
  /** Takes no new request and gives the running ones a few seconds. */
  drain(): Promise<void>;
}

export function checkBinding({ host, token, tokens, allowAnonymous, allowCode }: Binding): void {
  if (token !== undefined && !/^[!-~]+$/.test(token)) {
    throw new InputError('The token must be visible ASCII characters, with no spaces, and not empty.');
  }
  if (tokens) checkTokensFile(tokens);
  if (token || tokens) return;
  if (allowCode)
    throw new InputError(
      '--allow-code lets clients run any code here, so it needs a token, on loopback too. Set CALFARM_TOKEN, or pass --tokens.',
    );
  if (isLoopback(host) || allowAnonymous) return;
  throw new InputError(
    `Anyone who can reach ${host} could use this farm. Set CALFARM_TOKEN, or pass --tokens or --allow-anonymous.`,
  );
}

export async function startApi(
  parts: Omit<ApiContext, 'threads' | 'downloads' | 'studies' | 'openSweep' | 'closing'>,
  binding: Binding,
): Promise<RunningApi> {
  checkBinding(binding);
  const { farm, runners, registry, settings } = parts;
  const closing = new AbortController();
  const api = {
    ...parts,
    threads: new RequestThreads(runners.builtIn),
    downloads: new Downloads(),
    studies: runners.studies,
    openSweep: sweepOpener(farm, (plan, id) => sweepRunner(parts, plan, id)),
    closing: closing.signal,
  };
  const app = createApp(api, binding);
  const server = createServer({ requestTimeout: REQUEST_TIMEOUT_MS, keepAliveTimeout: KEEP_ALIVE_MS }, app);
  server.on('clientError', answerMalformed);
  registerFarmMetrics(registry, farm);
  const url = await listen(server, binding.port, binding.host);
  keepReconciling(farm, closing.signal);
  keepRestarting(api);
  if (farm.storeLocation) repeat(PROBE_STORE_MS, closing.signal, storeProbe(farm), farm.logFault);
  if (settings.retentionDays !== undefined) enforceRetention(farm, settings.retentionDays, closing.signal);
  farm.logger.info({ url }, 'the API is listening');
  return {
    url,
    async drain() {
      closing.abort();
      await Promise.race([new Promise((resolve) => server.close(resolve)), pause(FINISH_REQUESTS_MS)]);
      server.closeAllConnections();
    },
  };
}
