import { execFileSync, spawnSync } from 'node:child_process';
import path from 'node:path';

declare const CALFARM_ROOT: string;

/** One row of the table: a ratio of two measurements made in the same run. */
export interface Ratio {
  what: string;
  against: string;
  ratio: number;
  /** The bound that the ratio should keep, if it has one. */
  goal?: { atLeast: number } | { atMost: number };
  /** The two measurements, and whatever shows that they did the same work. */
  detail: string;
}

export type Comparison = () => Ratio[] | Promise<Ratio[]>;

export const projectFile = (...parts: string[]): string => path.join(CALFARM_ROOT, ...parts);

const pythons = new Map<string, string>();

/** A Python that has what a script of bench/ imports, from conda-forge if it can be. CALFARM_BENCH_PYTHON names another. */
export function pythonFor(script: string): string {
  const args = [projectFile('scripts/python-for.js'), projectFile('bench', script)];
  const python =
    process.env.CALFARM_BENCH_PYTHON ??
    pythons.get(script) ??
    execFileSync(process.execPath, args, { encoding: 'utf8' }).trim();
  pythons.set(script, python);
  return python;
}

/** Runs a peer's script from bench/, with JSON in and out. */
export function runPeer<Output>(script: string, input: unknown): Output {
  const run = spawnSync(pythonFor(script), [projectFile('bench', script)], {
    input: JSON.stringify(input),
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (run.status !== 0) throw new Error(`${script} failed: ${run.error?.message ?? run.stderr}`);
  return JSON.parse(run.stdout) as Output;
}

/** The fastest of several runs, in seconds. Noise only ever adds time. */
export function fastestSeconds(repeats: number, work: () => void): number {
  let fastest = Infinity;
  for (let i = 0; i < repeats; i++) {
    const start = performance.now();
    work();
    fastest = Math.min(fastest, (performance.now() - start) / 1000);
  }
  return fastest;
}

/** The fastest of as many runs as fit in `seconds`. */
export function fastestWithin(seconds: number, work: () => void): number {
  let fastest = Infinity;
  for (const end = performance.now() + 1000 * seconds; performance.now() < end;)
    fastest = Math.min(fastest, fastestSeconds(1, work));
  return fastest;
}

export function formatSeconds(exact: number): string {
  // Rounded first, or 0.9999 would read as 1.00e+3 ms.
  const seconds = Number(exact.toPrecision(3));
  const [factor, unit] =
    seconds >= 1 ? [1, 's'] : seconds >= 1e-3 ? [1e3, 'ms'] : seconds >= 1e-6 ? [1e6, 'µs'] : [1e9, 'ns'];
  return `${(seconds * factor).toPrecision(3)} ${unit}`;
}

export const formatPair = (a: number, b: number): string => `${formatSeconds(a)} and ${formatSeconds(b)}`;
