import { FILE_FORMATS, type ResultRow, type SweepSummary } from '@calfarm/analysis';
import { specJson, type SweepSpec } from '@calfarm/client';
import { DEFAULT_LIMITS, type Limits, parseField, parseSpec, refuseUnknownKeys } from '@calfarm/core';
import {
  MAX_THREADS,
  OutputFolder,
  type Progress,
  readDataFiles,
  type SpecWithFiles,
  usableCores,
} from '@calfarm/engine';
import { fileURLToPath } from 'node:url';
import * as z from 'zod';
import { readSpecFile } from './read-spec-file.ts';

export interface RunSweepOptions {
  /** The folder for results.csv, summary.json and report.html. Without it nothing is written. */
  out?: string | URL;
  /** Computes everything, whatever earlier runs into `out` have computed. */
  fresh?: boolean;
  /** Hears what is reused of those, and what cannot be. */
  onNote?: (text: string) => void;
  /** With `parquet`, results.parquet and groups.parquet take the place of the CSV files. */
  format?: 'csv' | 'parquet';
  /** Every core by default. */
  threads?: number;
  /** Files that export studies of your own, as `--study` takes them. */
  studyFiles?: readonly (string | URL)[];
  /** Those left out keep their defaults. */
  limits?: Partial<Limits>;
  /** Hears every row of results.csv, in order. It is not awaited. */
  onRow?: (row: ResultRow) => void;
  onProgress?: (progress: Progress) => void;
  /** Stops the sweep, even inside a cell. `runSweep` then rejects with the signal's reason. */
  signal?: AbortSignal;
}

const pathOf = (file: string | URL): string => (file instanceof URL ? fileURLToPath(file) : file);

// Programs in plain JavaScript have no compiler to catch a wrong option.
function checkOptions(options: RunSweepOptions): void {
  const file = z.union([z.string().min(1), z.instanceof(URL)], 'must be a path or a file URL');
  const limitNames = Object.keys(DEFAULT_LIMITS);
  const shape = {
    out: file,
    format: z.enum(FILE_FORMATS),
    fresh: z.boolean(),
    onNote: z.function(),
    threads: z.int().min(1).max(MAX_THREADS),
    studyFiles: z.array(file, 'must be a list of paths'),
    limits: z.record(z.string(), z.number().positive()),
    onRow: z.function(),
    onProgress: z.function(),
    signal: z.instanceof(AbortSignal, { error: 'must be an AbortSignal' }),
  } satisfies Record<keyof RunSweepOptions, z.ZodType>;
  parseField(z.object(shape).partial(), options, 'options');
  refuseUnknownKeys(options, Object.keys(shape), 'options');
  refuseUnknownKeys(options.limits ?? {}, limitNames, 'options.limits');
}

async function readSpec(spec: SweepSpec | string | URL, limits: Limits): Promise<SpecWithFiles> {
  if (typeof spec === 'string' || spec instanceof URL) return readSpecFile(pathOf(spec), limits);
  const document = await parseSpec(Buffer.from(specJson(spec)), limits);
  return readDataFiles(document, '.', limits);
}

/**
 * Runs a sweep on this machine's threads, as `calfarm run` does, and gives its summary. `spec` is a spec file or
 * an object with the same keys, whose paths are relative to the working folder. Bad input is an InputError.
 */
export async function runSweep(
  spec: SweepSpec | string | URL,
  options: RunSweepOptions = {},
): Promise<SweepSummary> {
  checkOptions(options);
  const { out, threads = usableCores(), studyFiles = [], fresh, onNote, onRow, onProgress, signal } = options;
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  signal?.throwIfAborted();
  const [{ startPool }, { runHere }] = await Promise.all([
    import('../../study-loader/src/start-pool.ts'),
    import('./run-here.ts'),
  ]);
  const pool = await startPool(studyFiles.map(pathOf), threads, limits);
  let output: OutputFolder | undefined;
  try {
    const files = await readSpec(spec, limits);
    output = out === undefined ? undefined : new OutputFolder(pathOf(out), options.format);
    const { summary } = await runHere(files, pool, {
      limits,
      output,
      fresh,
      onNote,
      onRow,
      onProgress,
      signal,
    });
    output?.commit();
    return summary;
  } catch (error) {
    output?.discard();
    throw error;
  } finally {
    await pool.close();
  }
}
