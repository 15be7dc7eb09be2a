import type { DataSource, ModelText, Spec } from '@calfarm/core';

// Text that YAML reads back as itself without quotes. Any other is written as JSON, which is YAML too.
const PLAIN = /^(?!(true|false|null)$)[a-z][\w.-]*( [\w.-]+)*$/i;

function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (typeof value === 'object' && value !== null) return `{ ${pairs(value).join(', ')} }`;
  return typeof value === 'string' && PLAIN.test(value) ? value : JSON.stringify(value);
}

function pairs(mapping: object): string[] {
  return Object.entries(mapping)
    .filter(([, value]) => value !== undefined && value !== null)
    .map(([key, value]) => `${key}: ${inline(value)}`);
}

function block(key: string, lines: string[]): string[] {
  return lines.length > 0 ? [`${key}:`, ...lines.map((line) => `  ${line}`)] : [];
}

/** Equations stand on lines of their own, where YAML reads those back as the very same text. */
function modelLines({ equations, ...rest }: ModelText): string[] {
  if (!/^[!-~][ -~\n]*[!-~]\n?$/.test(equations)) return pairs({ equations, ...rest });
  const lines = equations.trimEnd().split('\n');
  return [
    `equations: |${equations.endsWith('\n') ? '' : '-'}`,
    ...lines.map((line) => `  ${line}`),
    ...pairs(rest),
  ];
}

/** The spec as `calfarm run` takes it, with its data files beside it. Their hashes make it refuse changed ones. */
export function specAsYaml({
  study,
  name,
  data = [],
  inputs = {},
  models = {},
  params,
  ...rest
}: Spec): string {
  const asFile = ({ name: file, ...keys }: DataSource): object => ({ file, ...keys });
  const files = [data].flat().map(asFile);
  return [
    ...pairs({ study, name }),
    ...block('data', Array.isArray(data) ? files.map((file) => `- ${inline(file)}`) : pairs(files[0])),
    ...block(
      'inputs',
      Object.entries(inputs).map(([key, source]) => `${key}: ${inline(asFile(source))}`),
    ),
    ...block(
      'models',
      Object.entries(models).flatMap(([key, model]) => block(inline(key), modelLines(model))),
    ),
    ...block('params', pairs(params)),
    ...pairs(rest),
  ].join('\n');
}
