import type { Farm } from '@calfarm/shared';
import { startWorker } from '@calfarm/worker';
import type { WorkerFlags } from './service-options.ts';
import type { Service } from './service.ts';

// Nobody waits on a worker's commands, and a busy Redis should not be sent each chunk twice.
const COMMAND_TIMEOUT_MS = 15_000;

export async function runWorker(service: Service, redisUrl: string, flags: WorkerFlags): Promise<Farm> {
  const { studies, registry } = service;
  const pool = service.startPool(flags.threads);
  const farm = await service.joinFarm(redisUrl, COMMAND_TIMEOUT_MS);
  service.onDrain(startWorker({ farm, pool, studies, registry, settings: flags }).drain);
  return farm;
}
