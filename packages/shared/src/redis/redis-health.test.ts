import { expect, it } from 'vitest';
import { readRedisHealth, redisWarnings } from './redis-health.ts';

it.each([
  ['Linux 6.1', 1, [expect.stringContaining('Set appendonly yes')]],
  ['Amazon ElastiCache', 0, [expect.stringContaining('without a replica')]],
  ['Amazon ElastiCache', 1, []],
])(
  'gives advice that can be followed on %s with %i replicas and no append-only file',
  async (os, replicas, warnings) => {
    const info = `os:${os}\r\nused_memory:1\r\naof_enabled:0\r\nconnected_slaves:${replicas}\r\n`;
    const db = { call: (commands) => commands({ info: async () => info }) };
    expect(redisWarnings(await readRedisHealth(db))).toEqual(warnings);
  },
);
