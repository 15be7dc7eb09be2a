import { listen } from '@calfarm/shared';
import { createProbeServer } from '@calfarm/worker';
import type { Command } from 'commander';
import { addLimitOptions, setting } from '../options.ts';
import { runWorker } from '../services/run-worker.ts';
import { Service } from '../services/service.ts';
import {
  addServiceOptions,
  addWorkerOptions,
  port,
  redisOption,
  type WorkerFlags,
} from '../services/service-options.ts';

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
        createProbeServer(service.registry, running),
        flags.metricsPort,
        flags.metricsHost,
      );
      service.logger.info({ url }, 'the metrics are being served');
    }),
  );
}
