// Reads infra/ for the tests beside this file.
import fs from 'node:fs';
import { parseAllDocuments } from 'yaml';
import { projectFile } from '../support/processes.ts';

export const readText = (file) => fs.readFileSync(projectFile(file), 'utf8');

const readDocuments = (file) =>
  parseAllDocuments(readText(`infra/${file}`), { merge: true }).map((document) => document.toJS());

export const readYaml = (file) => readDocuments(file)[0];

export const kustomization = readYaml('kustomization.yaml');
export const compose = readYaml('compose.yaml');
export const alerts = readYaml('prometheus/alerts.yml').groups.flatMap(({ rules }) => rules);

export const manifest = (kind, name) =>
  kustomization.resources
    .flatMap(readDocuments)
    .find((resource) => resource.kind === kind && resource.metadata.name === name);

export const podOf = (name) => manifest('Deployment', name).spec.template.spec;

/** The paths of a service that its Kubernetes probes and its Compose health check ask for. */
export function probePaths(name) {
  const [{ startupProbe, livenessProbe, readinessProbe }] = podOf(name).containers;
  return [
    ...[startupProbe, livenessProbe, readinessProbe].map(({ httpGet }) => httpGet.path),
    healthCheckUrl(name).pathname,
  ];
}

export const healthCheckUrl = (name) =>
  new URL(/http:[^']+/.exec(compose.services[name].healthcheck.test.at(-1))[0]);

/** The first commands under a heading of the operator's page. */
export const commandsUnder = (heading) =>
  readText('docs/operations.md').split(`# ${heading}\n`)[1].split('```sh\n')[1].split('```')[0];
