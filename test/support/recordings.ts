// What a farm has stored, as JSON.
import fs from 'node:fs';
import path from 'node:path';
import { projectFile } from './processes.ts';

export const recordingFile = (name) => projectFile('test/farm/stores', `${name}.json`);

const COPIES = {
  string: async (redis, key) => ['set', [await redis.getBuffer(key)]],
  hash: async (redis, key) => [
    'hset',
    Object.entries(await redis.hgetallBuffer(key))
      .sort()
      .flat(),
  ],
  list: async (redis, key) => ['rpush', await redis.lrange(key, 0, -1)],
  set: async (redis, key) => ['sadd', (await redis.smembers(key)).sort()],
  zset: async (redis, key) => ['zadd', (await redis.zrange(key, 0, -1, 'WITHSCORES')).reverse()],
};

/** The commands that make Redis's contents again. Queues, leases and heartbeats are left out: the farm remakes them. */
export async function copyRedis(redis) {
  const keys = (await redis.keys('*')).filter(
    (key) => !/:(queue:|lease:|(queues|workers|reconciling)$)/.test(key),
  );
  const copy = async (key) => {
    const [command, values] = await COPIES[await redis.type(key)](redis, key);
    return [command, key, ...values.map((value) => Buffer.from(value).toString('latin1'))];
  };
  return Promise.all(keys.sort().map(copy));
}

export async function restoreRedis(redis, commands) {
  const asBytes = ([command, key, ...values]) => [
    command,
    key,
    ...values.map((value) => Buffer.from(value, 'latin1')),
  ];
  await redis.multi([['flushall'], ...commands.map(asBytes)]).exec();
}

/** Every file below a folder, by its path from there. */
export const filesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile())
    .sort();

export const copyFolder = (folder) =>
  Object.fromEntries(
    filesIn(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), 'latin1')]),
  );

export function restoreFolder(folder, files = {}) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text, 'latin1');
  }
}
