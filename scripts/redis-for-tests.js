// Where tests get Redis: redis-server on PATH, else a container, else a package that is installed now.
import { spawnSync } from 'node:child_process';
import { ensureInstalled, isOnPath } from './system-packages.js';

const dockerAnswers = () => spawnSync('docker', ['info'], { stdio: 'ignore', timeout: 10_000 }).status === 0;

export const ensureRedisServer = () => ensureInstalled('redis-server');

/** 'path' or 'container'. */
export function redisSource() {
  if (!isOnPath('redis-server') && dockerAnswers()) return 'container';
  ensureRedisServer();
  return 'path';
}
