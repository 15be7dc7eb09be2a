// A study's file on its way to a farm's processes: as a bundle, which is a CompiledStudy in JSON.
import { FINGERPRINT, InputError } from '@calfarm/core';
import type { ProcessEntry } from '@calfarm/engine';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import * as z from 'zod';
import { noOtherFiles } from './bundler-plugins.ts';
import { bundle, type CompiledStudy, processEntry } from './compile-studies.ts';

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

/** A file that imports only calfarm and Node's modules. It gets the fingerprint that it has on a disk. */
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

export function decodeBundle(bytes: Uint8Array): CompiledStudy {
  const schema = z.object({
    calfarmBundle: z.literal(FORMAT),
    file: z.string(),
    fingerprint: z.string().regex(FINGERPRINT),
    pure: z.boolean().optional(),
    code: z.string(),
    sourceMap: z.string(),
  });
  try {
    return schema.parse(JSON.parse(Buffer.from(bytes).toString()));
  } catch {
    throw new InputError(
      'This is no bundle that this release reads. To send a source file, add ?name=FILE.ts.',
    );
  }
}

/** The service's environment has its secrets, so the process gets none of it. */
export function sentProcessEntry(bytes: Uint8Array): ProcessEntry {
  return { ...processEntry([decodeBundle(bytes)]), env: {} };
}
