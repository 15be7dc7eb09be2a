// The redis-server that `serve` runs when it is given none.
import { InputError, messageOf } from '@calfarm/core';
import { Redis } from 'ioredis';
import { type ChildProcess, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import path from 'node:path';
import type { Logger } from '../service.ts';
import { pause } from '../timers.ts';

const INSTALL_HINT =
  'serve needs redis-server on PATH. Install it (Debian and Ubuntu: sudo apt-get install redis-server; ' +
  'Fedora: sudo dnf install redis; macOS: brew install redis), or pass --redis URL.';

const POLL_MS = 25;
const RESTART_DELAY_MS = 500;

interface Endpoint {
  port: number;
  password: string;
}

export interface OwnRedis {
  url: string;
  stop(): Promise<void>;
}

// appendfsync always: Redis answers only once a write is on disk, so no accepted sweep can be lost.
const configuration = ({ port, password }: Endpoint): string =>
  `bind 127.0.0.1\nport ${port}\nrequirepass ${password}\nappendonly yes\nappendfsync always\nsave ""\nmaxmemory-policy noeviction\n`;

/** Refuses somebody else's configuration, which would be written over and its server stopped. */
function readEndpoint(file: string): Endpoint | null {
  const text = fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
  const match = /^bind 127\.0\.0\.1\nport (\d+)\nrequirepass ([0-9a-f]{32})\n/.exec(text);
  if (text && !match) throw new InputError(`calfarm did not write ${file}. Pass another --state-dir.`);
  return match && { port: Number(match[1]), password: match[2] };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Sends one command. Null if nothing there takes the password, or it is still loading. */
async function ask(endpoint: Endpoint, ...command: [string, ...string[]]): Promise<unknown> {
  const options = {
    lazyConnect: true,
    enableReadyCheck: false,
    retryStrategy: () => null,
    commandTimeout: 2000,
  };
  const redis = new Redis({ host: '127.0.0.1', ...endpoint, ...options }).on('error', () => undefined);
  try {
    return await redis.call(...command);
  } catch {
    return null;
  } finally {
    redis.disconnect();
  }
}

/** A serve that was killed leaves its Redis running. Two on one append-only file would ruin it. */
async function stopLeftover(endpoint: Endpoint | null): Promise<void> {
  while (endpoint && (await ask(endpoint, 'info', 'server'))) {
    await ask(endpoint, 'shutdown');
    await pause(POLL_MS);
  }
}

export async function startOwnRedis(folder: string, logger: Logger): Promise<OwnRedis> {
  const [configFile, logFile] = ['redis.conf', 'redis.log'].map((name) => path.resolve(folder, name));
  const leftover = readEndpoint(configFile);
  const unlock = lockFolder(folder);
  await stopLeftover(leftover);
  const endpoint = { port: await freePort(), password: randomBytes(16).toString('hex') };
  fs.writeFileSync(configFile, configuration(endpoint), { mode: 0o600 });

  const launch = (): ChildProcess =>
    spawn('redis-server', [configFile, '--logfile', logFile], { cwd: folder, stdio: 'ignore' });
  const running = ({ exitCode, signalCode }: ChildProcess): boolean =>
    exitCode === null && signalCode === null;
  let child = launch();
  try {
    await once(child, 'spawn').catch(() => Promise.reject(new InputError(INSTALL_HINT)));
    while ((await ask(endpoint, 'dbsize')) === null) {
      if (!running(child)) throw new Error(`redis-server did not start. ${logFile} says why.`);
      await pause(POLL_MS);
    }
  } catch (error) {
    unlock();
    throw error;
  }

  const stopping = new AbortController();
  void (async () => {
    while (!stopping.signal.aborted) {
      await pause(RESTART_DELAY_MS, stopping.signal);
      if (running(child) || stopping.signal.aborted) continue;
      logger.warn({ log: logFile }, 'redis-server stopped; starting it again');
      child = launch().on('error', (error) => logger.error({ err: error }, 'could not start redis-server'));
    }
  })();
  return {
    url: `redis://:${endpoint.password}@127.0.0.1:${endpoint.port}`,
    async stop() {
      stopping.abort();
      // Everything is already on disk, so one that does not stop when asked can be killed.
      const force = setTimeout(() => child.kill('SIGKILL'), 3000);
      if (running(child) && child.kill('SIGTERM')) await once(child, 'exit');
      clearTimeout(force);
      unlock();
    },
  };
}

function isAnotherProcess(pid: number): boolean {
  try {
    // In a container each start has the same id, so our own is an earlier start's.
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Claims a folder for this process, making it if need be. Returns the function that lets it go. */
function lockFolder(folder: string): () => void {
  const file = path.join(folder, 'serve.pid');
  const holder = fs.existsSync(file) ? Number(fs.readFileSync(file, 'utf8')) : null;
  if (holder !== null && isAnotherProcess(holder)) {
    throw new InputError(
      `Process ${holder} already serves ${folder}. Stop it, pass another --state-dir, or delete ${file} if it is not calfarm.`,
    );
  }
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    if (holder !== null) fs.rmSync(file);
    fs.writeFileSync(file, String(process.pid), { flag: 'wx' });
  } catch (error) {
    throw new InputError(`Cannot keep state in ${folder}: ${messageOf(error)}`);
  }
  return () => fs.rmSync(file, { force: true });
}
