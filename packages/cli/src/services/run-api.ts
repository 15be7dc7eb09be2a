import { startApi } from '@calfarm/api';
import { limitsFrom } from '../options.ts';
import type { ApiFlags } from './service-options.ts';
import type { Service } from './service.ts';

// Short enough that a request gets its 503 within 3 s of a frozen Redis.
const COMMAND_TIMEOUT_MS = 2000;
// Threads start as they are needed. With several, a large upload holds up no submission or download.
const THREADS = { most: 4, warm: 1 };

/** Gives the API's URL. */
export async function runApi(service: Service, redisUrl: string, flags: ApiFlags): Promise<string> {
  const { studies, registry } = service;
  const pool = service.startPool(THREADS.most, THREADS.warm);
  const farm = await service.joinFarm(redisUrl, COMMAND_TIMEOUT_MS);
  const api = await startApi(
    { farm, pool, studies, registry, limits: limitsFrom(flags), settings: flags },
    flags,
  );
  service.onDrain(api.drain);
  return api.url;
}
