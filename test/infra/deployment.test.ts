// Holds the Dockerfile, Compose, the manifests and the operator's page to the commands' own help.
import fs from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { calfarm, projectFile } from '../support/processes.ts';
import { suiteScope } from '../support/scope.ts';
import { compose, healthCheckUrl, kustomization, manifest, podOf, readText, readYaml } from './files.ts';

// THREADS.most in packages/cli/src/commands/api.ts.
const API_THREADS = 4;

const scope = suiteScope();
const settings = {};

/** Each flag in a command's help that has a variable: `{ flag, variable, fallback }`. */
async function readSettings(command) {
  const { stdout } = await calfarm(scope, [command, '--help']);
  return stdout
    .split(/\n {2}(?=-)/)
    .map((entry) => entry.replace(/\s+/g, ' '))
    .filter((entry) => entry.startsWith('--') && entry.includes('env: '))
    .map((entry) => ({
      flag: entry.split(' ')[0],
      variable: /env: (\w+)/.exec(entry)[1],
      fallback: /default: "?([^",)]+)/.exec(entry)?.[1],
    }));
}

beforeAll(() =>
  Promise.all(['api', 'worker', 'serve'].map(async (name) => (settings[name] = await readSettings(name)))),
);

const variablesOf = (...commands) =>
  commands.flatMap((name) => settings[name].map(({ variable }) => variable));
const defaultOf = (command, flag) => Number(settings[command].find((each) => each.flag === flag).fallback);
const megabytes = (size) => 1024 * Number(/^(\d+)(g|Gi)$/.exec(size)[1]);

/** A service as each platform runs it, in the same terms. */
const PLATFORMS = {
  Compose(name) {
    const { command, environment, cpus, mem_limit, stop_grace_period } = compose.services[name];
    const port = Number(healthCheckUrl(name).port);
    const graceSeconds = parseInt(stop_grace_period);
    return { args: command, env: environment, cpus, memory: mem_limit, port, graceSeconds };
  },
  Kubernetes(name) {
    const { containers, terminationGracePeriodSeconds: graceSeconds } = podOf(name);
    const [{ args, env, envFrom, resources, ports }] = containers;
    const { literals } = kustomization.configMapGenerator.find(
      (map) => map.name === envFrom[0].configMapRef.name,
    );
    const entries = [
      ...literals.map((line) => line.split('=')),
      ...env.map((each) => [each.name, each.value]),
    ];
    const { cpu, memory } = resources.limits;
    const port = ports[0].containerPort;
    return { args, env: Object.fromEntries(entries), cpus: Number(cpu), memory, port, graceSeconds };
  },
};

describe.each(Object.entries(PLATFORMS))('%s', (_platform, describeService) => {
  describe.each(['api', 'worker'])('the %s', (name) => {
    const { args, env, cpus, memory, port } = describeService(name);

    test('gets only variables that it reads, and no secret in plain text', () => {
      expect(args).toEqual([name]);
      expect(variablesOf(name)).toEqual(
        expect.arrayContaining(Object.keys(env).filter((each) => !each.startsWith('AWS_'))),
      );
      for (const secret of [env.CALFARM_TOKEN, env.CALFARM_REDIS_URL, env.AWS_SECRET_ACCESS_KEY].filter(
        Boolean,
      ))
        expect(secret).toMatch(/\$\{\w+:\?/);
    });

    test('stops a greedy cell well before its container would be killed', () => {
      const threads = name === 'api' ? API_THREADS : cpus;
      expect((threads + 1) * env.CALFARM_MAX_THREAD_MEGABYTES).toBeLessThan(0.9 * megabytes(memory));
    });

    test('is probed and scraped on the port that it listens on', () => {
      const metricsPort = Number(/CALFARM_METRICS_PORT=(\d+)/.exec(readText('infra/Dockerfile'))[1]);
      const { scrape_configs } = readYaml('prometheus/prometheus.yml');
      const scraped = scrape_configs
        .flatMap((job) => job.dns_sd_configs)
        .find(({ names }) => names[0] === name);
      const listening = name === 'api' ? defaultOf('api', '--port') : metricsPort;
      expect([port, scraped.port]).toEqual([listening, listening]);
    });
  });

  test('gives a worker time to drain', () => {
    expect(describeService('worker').graceSeconds).toBeGreaterThan(defaultOf('worker', '--drain-seconds'));
  });
});

test.each(['api', 'worker'])(
  'Kubernetes shows each %s pod to Prometheus, and injects no variables',
  (name) => {
    expect(manifest('Service', name).spec).toMatchObject({
      clusterIP: 'None',
      publishNotReadyAddresses: true,
      selector: manifest('Deployment', name).spec.template.metadata.labels,
    });
    expect(podOf(name).enableServiceLinks).toBe(false);
  },
);

test('the autoscaler keeps a busy farm while it cannot read the metrics', () => {
  expect(manifest('ScaledObject', 'worker').spec.fallback.behavior).toBe('currentReplicasIfHigher');
  // KEDA 2.17.0 refuses a fallback otherwise.
  for (const { metricType } of manifest('ScaledObject', 'worker').spec.triggers)
    expect(metricType).toBe('AverageValue');
});

test('every variable named in infra/ exists', () => {
  const named = fs
    .readdirSync(projectFile('infra'), { recursive: true })
    .filter((file) => /(Dockerfile|\.ya?ml|\.conf)$/.test(file))
    .flatMap((file) => readText(`infra/${file}`).match(/CALFARM_[A-Z_]+/g) ?? []);
  const readers = ['build/cache.js', 'packages/study-loader/src/python/python-process.ts'];
  const known = [
    ...variablesOf('api', 'worker'),
    ...readers.flatMap((file) => readText(file).match(/CALFARM_[A-Z_]+/g)),
  ];
  expect(named).toContain('CALFARM_REDIS_URL');
  expect(named.filter((variable) => !known.includes(variable))).toEqual([]);
});

test('every file that Compose mounts or Kustomize reads exists', () => {
  const files = [
    ...Object.values(compose.services)
      .flatMap(({ volumes = [] }) => volumes.filter((volume) => volume.startsWith('./')))
      .map((volume) => volume.split(':')[0]),
    ...kustomization.configMapGenerator.flatMap(({ files = [] }) => files),
  ];
  expect(files).toContain('redis.conf');
  expect(files.filter((file) => !fs.existsSync(projectFile('infra', file)))).toEqual([]);
});

test("the operator's table has every setting, with its variable, commands and numeric default", () => {
  const rows = readText('docs/operations.md')
    .split('\n')
    .filter((line) => line.startsWith('| `--') && line.includes('CALFARM_'))
    .map((line) =>
      line
        .split('|')
        .slice(1)
        .map((cell) => cell.trim().replaceAll('`', '')),
    );
  const all = Object.values(settings).flat();
  expect(new Set(rows.map(([flag]) => flag))).toEqual(new Set(all.map(({ flag }) => flag)));
  for (const [flag, variable, commands, fallback] of rows) {
    const setting = all.find((each) => each.flag === flag);
    const takers = Object.keys(settings).filter((name) => variablesOf(name).includes(variable));
    expect(variable).toBe(setting.variable);
    expect(commands, flag).toBe(takers.length === 3 ? 'all' : takers.sort().join(', '));
    if (/^\d+$/.test(setting.fallback)) expect(fallback.replaceAll(',', ''), flag).toBe(setting.fallback);
  }
});
