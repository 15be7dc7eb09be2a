import { checkBinding } from '@calfarm/api';
import type { Command } from 'commander';
import { addLimitOptions } from '../options.ts';
import { runApi } from '../services/run-api.ts';
import { addApiOptions, addServiceOptions, redisOption, type ApiFlags } from '../services/service-options.ts';
import { Service } from '../services/service.ts';

export function api(command: Command): void {
  command.addOption(redisOption().makeOptionMandatory());
  for (const add of [addApiOptions, addServiceOptions, addLimitOptions]) add(command);
  command.action((flags: ApiFlags & { redis: string }) => {
    checkBinding(flags);
    return Service.run('api', flags, async (service) => void (await runApi(service, flags.redis, flags)));
  });
}
