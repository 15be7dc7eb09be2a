import { isLoopback, listen } from '@calfarm/shared';
import { createProbeServer, type RunningWorker, startWorker } from '@calfarm/worker';
import type { Command } from 'commander';
import { addLimitOptions, setting } from '../options.ts';
import { Service } from '../services/service.ts';
import {
  addServiceOptions,
  addWorkerOptions,
  port,
  redisOption,
  type WorkerFlags,
} from '../services/service-options.ts';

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

export function worker(command: Command): void {
  command
    .addOption(redisOption().makeOptionMandatory())
    .addOption(setting('--metrics-port <port>', 'serve /metrics, /healthz and /readyz there').argParser(port))
    .addOption(setting('--metrics-host <address>', 'the address of that server').default('127.0.0.1'));
  addWorkerOptions(command);
  addServiceOptions(command);
  addLimitOptions(command, ['maxCellSeconds', 'maxThreadMegabytes']);
  command.action((flags: WorkerFlags & { redis: string; metricsPort?: number; metricsHost: string }) =>
    Service.run('worker', flags, async (service) => {
      const running = await runWorker(service, flags.redis, flags);
      if (flags.metricsPort === undefined) return;
      const url = await listen(
        createProbeServer(service.registry, running, isLoopback(flags.metricsHost)),
        flags.metricsPort,
        flags.metricsHost,
      );
      service.logger.info({ url }, 'the metrics are being served');
    }),
  );
}
