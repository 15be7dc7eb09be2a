import { Redis } from 'ioredis';
import { redisSource } from '../../scripts/redis-for-tests.js';
import { startProcess } from './processes.ts';
import { freePort, until } from './scope.ts';

function localServer(scope, port, settings) {
  const args = ['--port', port, '--bind', '127.0.0.1', '--dir', scope.folder(), ...settings].map(String);
  let server;
  return {
    start: () => void (server = startProcess(scope, 'redis-server', args)),
    kill: () => server.stop(),
    signal: (name) => server.signal(name),
  };
}

// The container outlives the server in it, so that a test can kill that and start it again on its files.
async function containedServer(scope, port, settings) {
  const { GenericContainer, Wait } = await import('testcontainers');
  const container = await new GenericContainer('redis:7-alpine')
    .withEntrypoint(['sh', '-c', 'echo started; while true; do sleep 1; done'])
    .withExposedPorts({ container: 6379, host: port })
    .withWaitStrategy(Wait.forLogMessage('started'))
    .start();
  scope.defer(() => container.stop());
  const signal = (name) => container.exec(['sh', '-c', `kill -${name.slice(3)} $(cat /tmp/redis.pid)`]);
  const args = [
    '--daemonize',
    'yes',
    '--pidfile',
    '/tmp/redis.pid',
    '--protected-mode',
    'no',
    '--dir',
    '/data',
  ];
  return {
    start: () => container.exec(['redis-server', ...args, ...settings.map(String)]),
    kill: () => signal('SIGKILL'),
    signal,
  };
}

/** A real Redis with its append-only file on. `settings` are further arguments of redis-server. */
export async function startRedis(scope, settings = []) {
  const port = await freePort();
  const all = ['--save', '', '--appendonly', 'yes', ...settings];
  const server = await (redisSource() === 'path' ? localServer : containedServer)(scope, port, all);
  const password = settings.includes('--requirepass')
    ? settings[settings.indexOf('--requirepass') + 1]
    : undefined;
  const client = new Redis({
    host: '127.0.0.1',
    port,
    password,
    retryStrategy: () => 20,
    maxRetriesPerRequest: null,
  });
  client.on('error', () => undefined);
  scope.defer(() => client.disconnect());
  const start = async () => {
    await server.start();
    await until(() => client.status === 'ready' && client.ping());
  };
  await start();
  return {
    port,
    url: `redis://${password ? `:${encodeURIComponent(password)}@` : ''}127.0.0.1:${port}`,
    client,
    start,
    kill: server.kill,
    freeze: () => server.signal('SIGSTOP'),
    thaw: () => server.signal('SIGCONT'),
  };
}
