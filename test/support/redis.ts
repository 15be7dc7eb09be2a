import { Redis } from 'ioredis';
import { freePort, until } from './scope.ts';
import { prepareServer } from './server.ts';

/** A real Redis with its append-only file on. `settings` are further arguments of the server. */
export async function startRedis(scope, settings = [], name = 'redis-server') {
  const port = await freePort();
  const usual = ['--port', port, '--save', '', '--appendonly', 'yes', '--protected-mode', 'no'];
  const server = await prepareServer(scope, name, {
    port,
    args: ({ host, folder }) => ['--bind', host, '--dir', folder, ...usual, ...settings],
  });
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
