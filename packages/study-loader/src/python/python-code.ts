// What a study in Python is made of, and the fingerprint that ties it to one Python and its packages.
import { sha256 } from '@calfarm/core';
import * as z from 'zod';
import { PythonProcess } from './python-process.ts';

/** As python/calfarm/_bundle.py gathers it. It starts from the module `main` or from a pickled function. */
export const pythonCodeSchema = (): z.ZodType<PythonCode> =>
  z.object({
    main: z.string().optional(),
    pickle: z.string().optional(),
    pickledBy: z.string().optional(),
    modules: z.record(z.string(), z.object({ file: z.string(), source: z.string() })),
    packages: z.array(z.string().regex(/^[^.]+$/)),
  });

export interface PythonCode {
  main?: string;
  pickle?: string;
  pickledBy?: string;
  modules: Record<string, { file: string; source: string }>;
  packages: string[];
}

/** The versions of Python and of the packages that a study imports. Null for one that is not installed. */
export type Environment = Record<string, string | null>;

export interface PythonStudy {
  /** Of a study that travels, only the name. */
  file: string;
  fingerprint: string;
  python: PythonCode;
  environment: Environment;
}

/** Ties code to this machine's Python. Without `given`, the code is gathered from the file. None of it runs. */
export async function compilePython(file: string, given?: PythonCode): Promise<PythonStudy> {
  const host = await PythonProcess.start(() => {
    throw new Error(
      'Python ended at its start. It must be 3.10 or later; CALFARM_PYTHON names the interpreter.',
    );
  });
  try {
    const python = given ?? host.ask<PythonCode>('bundle', { file });
    const environment = host.ask<Environment>('environment', { packages: python.packages });
    // As in TypeScript, the name of the study's file does not count.
    const sources = Object.entries(python.modules).map(([name, { source }]) =>
      sha256(`${name === python.main ? '' : name}\n${source}`),
    );
    const fingerprint = sha256(JSON.stringify([sources.sort(), python.pickle, environment])).slice(0, 16);
    return { file, fingerprint, python, environment };
  } finally {
    host.close();
  }
}

/** Null if they are the same. */
export function differenceOf(needed: Environment, here: Environment): string | null {
  const others = Object.keys(needed).filter((name) => needed[name] !== here[name]);
  const list = (versions: Environment): string =>
    others.map((name) => (versions[name] ? `${name} ${versions[name]}` : `no ${name}`)).join(', ');
  return others.length > 0 ? `it needs ${list(needed)}, and this machine has ${list(here)}.` : null;
}
