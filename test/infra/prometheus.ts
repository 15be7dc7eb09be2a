import fs from 'node:fs';
import path from 'node:path';
import { stringify } from 'yaml';
import { projectFile, startProcess } from '../support/processes.ts';
import { freePort } from '../support/scope.ts';
import { readYaml } from './files.ts';

/** A real Prometheus on the shipped configuration, but faster, and with `urls` in place of each name's DNS answer. */
export async function startPrometheus(scope, urls) {
  const shipped = readYaml('prometheus/prometheus.yml');
  const config = {
    global: { scrape_interval: '1s', evaluation_interval: '1s' },
    rule_files: shipped.rule_files.map((file) => projectFile('infra/prometheus', file)),
    scrape_configs: shipped.scrape_configs.map(({ dns_sd_configs: [{ names }], ...job }) => ({
      ...job,
      static_configs: [{ targets: urls[names[0]].map((url) => new URL(url).host) }],
    })),
  };
  const folder = scope.folder();
  const address = `127.0.0.1:${await freePort()}`;
  fs.writeFileSync(path.join(folder, 'prometheus.yml'), stringify(config));
  startProcess(scope, 'prometheus', [
    `--config.file=${path.join(folder, 'prometheus.yml')}`,
    `--storage.tsdb.path=${path.join(folder, 'data')}`,
    `--web.listen-address=${address}`,
  ]);
  const get = async (route) => {
    const { data, error } = await (await fetch(`http://${address}/api/v1/${route}`)).json();
    if (error) throw new Error(error);
    return data;
  };
  return {
    /** The value of each series that a query gives. */
    values: async (query) =>
      (await get(`query?${new URLSearchParams({ query })}`)).result.map(({ value }) => Number(value[1])),
    /** The alerts that are pending or firing. */
    raised: async () => (await get('alerts')).alerts.map(({ labels }) => labels.alertname).sort(),
  };
}
