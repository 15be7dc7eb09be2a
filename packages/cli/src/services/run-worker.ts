import { type RunningWorker, startWorker } from '@calfarm/worker';
import type { WorkerFlags } from './service-options.ts';
import type { Service } from './service.ts';

// Nobody waits on a worker's commands, and a busy Redis should not be sent each chunk twice.
const COMMAND_TIMEOUT_MS = 15_000;

export async function runWorker(
  service: Service,
  redisUrl: string,
  flags: WorkerFlags,
): Promise<RunningWorker> {
  const joined = await service.join(redisUrl, COMMAND_TIMEOUT_MS, { threads: flags.threads });
  const worker = startWorker({ ...joined, registry: service.registry, settings: flags });
  service.onDrain(worker.drain);
  return worker;
}
