import path from 'node:path';
import { checkBinding } from '@calfarm/api';
import { startOwnRedis } from '@calfarm/shared';
import type { Command } from 'commander';
import { addLimitOptions, setting, stateFolder } from '../options.ts';
import { Service } from '../services/service.ts';
import {
  addApiOptions,
  addServiceOptions,
  addWorkerOptions,
  redisOption,
  type ApiFlags,
  type WorkerFlags,
} from '../services/service-options.ts';
import { runApi } from './api.ts';
import { runWorker } from './worker.ts';

type ServeFlags = ApiFlags & WorkerFlags & { redis?: string; stateDir: string };

export function serve(command: Command): void {
  command
    .addOption(redisOption())
    .addOption(
      setting('--state-dir <folder>', 'where its own Redis and its store keep the sweeps').default(
        stateFolder(),
      ),
    );
  for (const add of [addApiOptions, addWorkerOptions, addServiceOptions, addLimitOptions]) add(command);
  command.action((flags: ServeFlags) => {
    checkBinding(flags);
    // Other processes on a given Redis could not see this folder.
    if (!flags.redis) flags.store ||= path.join(flags.stateDir, 'store');
    return Service.run('serve', flags, async (service) => {
      const redisUrl = flags.redis ?? (await ownRedisUrl(service, flags.stateDir));
      await runWorker(service, redisUrl, flags);
      const url = await runApi(service, redisUrl, flags);
      if (process.stderr.isTTY) console.error(`\nThe dashboard is at ${url}\n`);
    });
  });
}

async function ownRedisUrl(service: Service, folder: string): Promise<string> {
  const redis = await startOwnRedis(folder, service.logger);
  service.finally = redis.stop;
  service.logger.info({ folder }, 'started redis-server');
  return redis.url;
}
