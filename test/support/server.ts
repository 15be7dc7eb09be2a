// A server that a test can kill, freeze and start again on the same port and files.
import { imageFor } from '../../scripts/programs.js';
import { startProcess } from './processes.ts';
import { program } from './programs.ts';

function localServer(scope, name, { port, args, env }) {
  const file = program(name);
  const folder = scope.folder();
  let server;
  return {
    start() {
      server = startProcess(scope, file, args({ host: '127.0.0.1', port, folder }).map(String), { env });
    },
    kill: () => server.stop(),
    signal: (signal) => server.signal(signal),
  };
}

// The container outlives the server in it.
async function containedServer(scope, name, { port, args, env = {} }) {
  const { GenericContainer, Wait } = await import('testcontainers');
  const container = await new GenericContainer(imageFor(name))
    .withEntrypoint(['sh', '-c', 'echo started; while true; do sleep 1; done'])
    .withEnvironment(env)
    .withExposedPorts({ container: port, host: port })
    .withWaitStrategy(Wait.forLogMessage('started'))
    .start();
  scope.defer(() => container.stop());
  const command = [name, ...args({ host: '0.0.0.0', port, folder: '/data' }).map(String)];
  const signal = (signal) => container.exec(['sh', '-c', `kill -${signal.slice(3)} $(cat /tmp/pid)`]);
  return {
    start: () => container.exec(['sh', '-c', '"$@" >/dev/null 2>&1 & echo $! >/tmp/pid', 'sh', ...command]),
    kill: () => signal('SIGKILL'),
    signal,
  };
}

/** The program `name`, else its container, not yet started. `args` gets `{ host, port, folder }`. */
export const prepareServer = (scope, name, options) =>
  (imageFor(name) ? containedServer : localServer)(scope, name, options);
