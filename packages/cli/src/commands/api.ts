import { checkBinding, startApi } from '@calfarm/api';
import type { Command } from 'commander';
import { addLimitOptions, limitsFrom } from '../options.ts';
import { addApiOptions, addServiceOptions, redisOption, type ApiFlags } from '../services/service-options.ts';
import { Service } from '../services/service.ts';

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

export function api(command: Command): void {
  command.addOption(redisOption().makeOptionMandatory());
  for (const add of [addApiOptions, addServiceOptions, addLimitOptions]) add(command);
  command.action((flags: ApiFlags & { redis: string }) => {
    checkBinding(flags);
    return Service.run('api', flags, async (service) => void (await runApi(service, flags.redis, flags)));
  });
}
