// A study's file on its way to a farm's processes: as a bundle, which is a CompiledStudy in JSON.
import { FINGERPRINT, InputError, parseJson } from '@calfarm/core';
import type { ProcessEntry } from '@calfarm/engine';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import * as z from 'zod';
import { noOtherFiles } from './bundler-plugins.ts';
import { bundle, bundlePython, type CompiledStudy, processEntry } from './compile-studies.ts';
import { pythonCodeSchema } from './python/python-code.ts';
import { pythonVariables } from './python/python-process.ts';

const FORMAT = 1;

export interface Bundle {
  fingerprint: string;
  bytes: Uint8Array;
}

const encode = (compiled: CompiledStudy): Bundle => ({
  fingerprint: compiled.fingerprint,
  bytes: Buffer.from(JSON.stringify({ calfarmBundle: FORMAT, ...compiled })),
});

/** With all that it imports, npm packages too. */
export async function bundleFile(file: string): Promise<Bundle> {
  return encode(await bundle(path.resolve(file), { travels: true }));
}

/** A file that imports none of its author's others. It gets the fingerprint that it has on a disk. */
export async function bundleSource(name: string, source: Uint8Array): Promise<Bundle> {
  const folder = await mkdtemp(path.join(os.tmpdir(), 'calfarm-'));
  try {
    const file = path.join(folder, name.replace(/^\.+|[^\w.-]/g, '_'));
    await writeFile(file, source);
    return encode(await bundle(file, { travels: true, plugins: [noOtherFiles] }));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** A bundle as a client sent it. Python is tied to the packages here, whatever the client had. */
export async function acceptBundle(bytes: Uint8Array): Promise<Bundle> {
  const schema = z.union([
    z.object({ file: z.string(), python: pythonCodeSchema() }),
    z.object({
      calfarmBundle: z.literal(FORMAT),
      file: z.string(),
      fingerprint: z.string().regex(FINGERPRINT),
      pure: z.boolean().optional(),
      code: z.string(),
      sourceMap: z.string(),
    }),
  ]);
  let sent: z.output<typeof schema>;
  try {
    sent = schema.parse(parseJson(bytes));
  } catch {
    throw new InputError(
      'This is no bundle that this release reads. To send a source file, add ?name=FILE.ts.',
    );
  }
  return encode(
    'python' in sent ? await bundlePython(sent.file, path.basename(sent.file), sent.python) : sent,
  );
}

/** The service's environment has its secrets, so the process gets only what finds Python. */
export function sentProcessEntry(bytes: Uint8Array): ProcessEntry {
  const compiled = parseJson<CompiledStudy>(bytes);
  return { ...processEntry([compiled]), env: 'python' in compiled ? pythonVariables() : {} };
}
