import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { root } from '../../build/workspace.js';
import { until } from './scope.ts';

export const projectFile = (...parts) => path.join(root, ...parts);

const STATE_HOME = path.join(root, 'node_modules', '.cache', 'state-of-tests');

// The developer's own settings must not reach a test. Extra certificates only slow each start down.
const inherited = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(CALFARM_|AWS_|MINIO_|NODE_EXTRA_CA_CERTS)/.test(name)),
);

/** Starts a program that `scope` kills at its end. `done` gives its exit code and output. */
export function startProcess(scope, command, args, { env, ...options } = {}) {
  const child = spawn(command, args, {
    ...options,
    env: { ...inherited, AWS_EC2_METADATA_DISABLED: 'true', XDG_STATE_HOME: STATE_HOME, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
  const done = once(child, 'close').then(([code]) => ({ code, ...output }));
  const running = {
    pid: child.pid,
    output,
    done,
    signal: (name) => child.kill(name),
    stop: (name = 'SIGKILL') => (child.kill(name), done),
    logs: () =>
      output.stdout
        .split('\n')
        .slice(0, -1)
        .map((line) => JSON.parse(line)),
    /** Waits for a JSON log line with this message. */
    async logged(message) {
      const find = () => running.logs().find(({ msg }) => msg === message);
      await until(() => find() ?? child.exitCode !== null);
      if (!find()) throw new Error(`It exited before logging "${message}":\n${(await done).stderr}`);
      return find();
    },
  };
  scope.defer(running.stop);
  return running;
}

export function startCalfarm(scope, args, { node = process.execPath, ...options } = {}) {
  return startProcess(scope, node, [projectFile('bin/calfarm.js'), ...args.map(String)], options);
}

/** Runs a command to its end: `{ code, stdout, stderr }`. */
export const calfarm = (scope, args, options?) => startCalfarm(scope, args, options).done;
