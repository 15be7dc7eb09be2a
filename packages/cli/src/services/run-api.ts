import { startApi } from '@calfarm/api';
import { limitsFrom } from '../options.ts';
import type { ApiFlags } from './service-options.ts';
import type { Service } from './service.ts';

// Short enough that a request gets its 503 within 3 s of a frozen Redis.
const COMMAND_TIMEOUT_MS = 2000;
// Threads start as they are needed. With several, a large upload holds up no submission or download.
const THREADS = { threads: 4, warmThreads: 1 };

/** Gives the API's URL. */
export async function runApi(service: Service, redisUrl: string, flags: ApiFlags): Promise<string> {
  const joined = await service.join(redisUrl, COMMAND_TIMEOUT_MS, THREADS);
  const api = await startApi(
    { ...joined, registry: service.registry, limits: limitsFrom(flags), settings: flags },
    flags,
  );
  service.onDrain(api.drain);
  return api.url;
}
