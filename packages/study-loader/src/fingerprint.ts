// A study's fingerprint is a hash of its sources and of which imports which. It is not one of the bundle, which also
// depends on paths and on the releases of esbuild and calfarm: stored sweeps must find their code after an upgrade.
import { sha256 } from '@calfarm/core';
import type { Metafile } from 'esbuild';
import path from 'node:path';

/** Git may change the ends of a source's lines, which means nothing to JavaScript or JSON. */
export function hashOfFile(file: string, bytes: Buffer): string {
  const isSource = /\.([cm]?[jt]sx?|json)$/.test(file);
  return sha256(isSource ? Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1') : bytes);
}

/** `hashes` are by absolute path, and the metafile's paths relative to `folder`. `others` stand for code outside the bundle. */
export function fingerprintOf(
  { inputs, outputs }: Metafile,
  folder: string,
  hashes: Map<string, string>,
  others: Iterable<string>,
): string {
  const hashOf = (input: string): string | undefined =>
    hashes.get(path.resolve(folder, input.replace(/ with \{.*\}$/, '')));
  const files = Object.entries(inputs)
    .filter(([input]) => hashOf(input))
    .map(([input, { imports }]) =>
      [input, ...imports.map((each) => each.path)].flatMap((each) => hashOf(each) ?? []).join(),
    );
  const entry = Object.values(outputs).flatMap(({ entryPoint }) => (entryPoint ? hashOf(entryPoint) : []));
  return sha256([...entry, ...[...new Set([...files, ...others])].sort()].join('\n')).slice(0, 16);
}
