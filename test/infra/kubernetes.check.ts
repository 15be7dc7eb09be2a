import { beforeAll, describe, expect, it } from 'vitest';
import { projectFile, startProcess } from '../support/processes.ts';
import { lacks } from '../support/programs.ts';
import { suiteScope } from '../support/scope.ts';
import { commandsUnder, manifest } from './files.ts';
import { startKubernetes } from './kubernetes.ts';

// KEDA's own definition comes with KEDA.
const ANY_SCALED_OBJECT = {
  apiVersion: 'apiextensions.k8s.io/v1',
  kind: 'CustomResourceDefinition',
  metadata: { name: 'scaledobjects.keda.sh' },
  spec: {
    group: 'keda.sh',
    scope: 'Namespaced',
    names: { kind: 'ScaledObject', plural: 'scaledobjects' },
    versions: [
      {
        name: 'v1alpha1',
        served: true,
        storage: true,
        schema: { openAPIV3Schema: { type: 'object', 'x-kubernetes-preserve-unknown-fields': true } },
      },
    ],
  },
};

/** Every value of a key, at any depth. */
const valuesOf = (key, tree) =>
  Object.entries(tree ?? {}).flatMap(([name, value]) =>
    name === key ? [value] : typeof value === 'object' ? valuesOf(key, value) : [],
  );

describe.skipIf(['etcd', 'kube-apiserver', 'kubectl'].some(lacks))("after the manual's commands", () => {
  const scope = suiteScope();
  let cluster;
  const get = async (kinds) =>
    JSON.parse(await cluster.kubectl('-n', 'calfarm', 'get', kinds, '-o', 'json')).items;

  beforeAll(async () => {
    cluster = await startKubernetes(scope);
    await cluster.apply(ANY_SCALED_OBJECT);
    await cluster.kubectl('wait', '--for=condition=Established', 'crd/scaledobjects.keda.sh');
    const script = commandsUnder('Kubernetes').replace(/.*port-forward.*/, '');
    const { code, stderr } = await startProcess(scope, 'bash', ['-ec', script], {
      cwd: projectFile(),
      env: cluster.env,
    }).done;
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  }, 120_000);

  it('every pod meets the restricted security standard, and a pod that does not is noticed', async () => {
    await cluster.kubectl('label', 'namespace', 'calfarm', 'pod-security.kubernetes.io/warn=restricted');
    const strictly = ['--dry-run=server', '--validate=strict', '--warnings-as-errors'];
    expect(await cluster.kubectl('replace', '-k', projectFile('infra'), ...strictly)).toContain(
      'apps/worker',
    );
    const careless = ['-n', 'calfarm', 'create', 'deployment', 'careless', '--image=calfarm', ...strictly];
    await expect(cluster.kubectl(...careless)).rejects.toThrow('PodSecurity');
  });

  it('every secret, key and map that a pod names is there', async () => {
    const pods = await get('deployments,statefulsets');
    const held = (await get('secrets,configmaps')).flatMap(({ kind, metadata: { name }, data }) => [
      `${kind} ${name}`,
      ...Object.keys(data).map((key) => `${kind} ${name} ${key}`),
    ]);
    const named = [
      ...valuesOf('secretKeyRef', pods).map(({ name, key }) => `Secret ${name} ${key}`),
      ...valuesOf('secretRef', pods).map(({ name }) => `Secret ${name}`),
      ...['configMapRef', 'configMap']
        .flatMap((key) => valuesOf(key, pods))
        .map(({ name }) => `ConfigMap ${name}`),
    ];
    expect(named).toContain('Secret calfarm token');
    expect(named.filter((each) => !held.includes(each))).toEqual([]);
  });

  it('every service selects a pod that has its port', async () => {
    const templates = (await get('deployments,statefulsets')).map(({ spec }) => spec.template);
    const services = await get('services');
    expect(services).toHaveLength(5);
    for (const { metadata, spec } of services) {
      const pod = templates.find((template) => template.metadata.labels.app === spec.selector.app);
      expect(valuesOf('containerPort', pod), metadata.name).toContain(spec.ports[0].targetPort);
    }
  });

  it('applying again leaves the workers that the autoscaler asked for', async () => {
    const target = `deployment/${manifest('ScaledObject', 'worker').spec.scaleTargetRef.name}`;
    await cluster.kubectl('-n', 'calfarm', 'scale', target, '--replicas=20');
    await cluster.kubectl('apply', '-k', projectFile('infra'));
    expect(await cluster.kubectl('-n', 'calfarm', 'get', target, '-o', 'jsonpath={.spec.replicas}')).toBe(
      '20',
    );
  });
});
