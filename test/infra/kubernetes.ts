import { generateKeyPairSync, randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { startProcess } from '../support/processes.ts';
import { program } from '../support/programs.ts';
import { freePort, until } from '../support/scope.ts';

const flags = (settings) => Object.entries(settings).map(([name, value]) => `--${name}=${value}`);

/** A real API server and its etcd, on loopback. With no node, nothing runs. `env` aims kubectl at it alone. */
export async function startKubernetes(scope) {
  const folder = scope.folder();
  const write = (name, text) => (fs.writeFileSync(path.join(folder, name), text), path.join(folder, name));
  const etcd = await freePort();
  const peer = await freePort();
  const port = await freePort();
  const http = (port) => `http://127.0.0.1:${port}`;
  const token = randomBytes(16).toString('hex');
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const key = write('key.pem', privateKey.export({ type: 'sec1', format: 'pem' }));

  const etcdSettings = {
    'data-dir': path.join(folder, 'etcd'),
    'listen-client-urls': http(etcd),
    'advertise-client-urls': http(etcd),
    'listen-peer-urls': http(peer),
    'initial-advertise-peer-urls': http(peer),
    'initial-cluster': `default=${http(peer)}`,
  };
  startProcess(scope, program('etcd'), flags(etcdSettings));
  const serverSettings = {
    'etcd-servers': http(etcd),
    'bind-address': '127.0.0.1',
    'advertise-address': '127.0.0.1',
    'endpoint-reconciler-type': 'none',
    'secure-port': port,
    'cert-dir': folder,
    'service-cluster-ip-range': '10.96.0.0/24',
    'token-auth-file': write('tokens.csv', `${token},tester,1,system:masters`),
    'service-account-issuer': `https://127.0.0.1:${port}`,
    'service-account-key-file': key,
    'service-account-signing-key-file': key,
  };
  startProcess(scope, program('kube-apiserver'), flags(serverSettings));

  const cluster = { server: `https://127.0.0.1:${port}`, 'certificate-authority': 'apiserver.crt' };
  const config = {
    clusters: [{ name: 'test', cluster }],
    users: [{ name: 'test', user: { token } }],
    contexts: [{ name: 'test', context: { cluster: 'test', user: 'test' } }],
    'current-context': 'test',
  };
  const env = { KUBECONFIG: write('config', JSON.stringify(config)), KUBECACHEDIR: folder, NO_PROXY: '*' };
  async function kubectl(...args) {
    const { code, stdout, stderr } = await startProcess(scope, program('kubectl'), args, { env }).done;
    if (code !== 0) throw new Error(stderr);
    return stdout;
  }
  await until(() => fs.existsSync(path.join(folder, 'apiserver.crt')) && kubectl('get', '--raw', '/readyz'));
  return {
    env,
    kubectl,
    apply: (object) => kubectl('apply', '-f', write('object.json', JSON.stringify(object))),
  };
}
