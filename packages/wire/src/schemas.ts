// What the API answers. The OpenAPI document is made from these schemas; the clients use their types.
import type { ResultRow } from '@calfarm/analysis';
import type { AxisSpec, Chart, Metric, ModelText, StudyDescription } from '@calfarm/core';
import type { DataDescription } from '@calfarm/market-data';
import * as z from 'zod';

const value = z.union([z.number(), z.string(), z.boolean()]);

/** An object whose type is declared elsewhere. */
const described = <T>(description: string): z.ZodType<T> =>
  z.looseObject({}).describe(description) as z.ZodType as z.ZodType<T>;

/** Each may do all that those before it may. */
export const ROLES = ['view', 'submit', 'code', 'admin'] as const;
export type Role = (typeof ROLES)[number];

export const problem = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  detail: z.string(),
  field: z.string().optional().describe('The path of the field at fault, such as params.lookback.'),
});
export type Problem = z.infer<typeof problem>;

export const sweepStatus = z.object({
  id: z.string(),
  name: z.string().nullable(),
  study: z.string(),
  data: z.string().nullable().describe('Its files, in a few words. Null without any, or from before 0.6.0.'),
  fingerprint: z.string().nullable().describe('Of its study’s code, unless that is built in.'),
  node: z.int().nullable().describe('The major version of Node that such code is kept on.'),
  release: z
    .string()
    .nullable()
    .describe('The release of calfarm whose workers compute it. Null for one before 0.6.0.'),
  restarts: z
    .int()
    .describe('How often it has dropped its cells and started over. Its plan may then have changed.'),
  owner: z.string().nullable().describe('The name of the token that submitted it.'),
  state: z.enum(['queued', 'running', 'completed', 'failed', 'cancelled']),
  progress: z.object({
    cellsDone: z.int(),
    cellsTotal: z.int(),
    cellsReused: z.int().describe('Those that earlier sweeps had computed. A search may not pick them all.'),
    cellsFaulty: z
      .int()
      .describe('Those at which the study threw or was stopped. The sweep goes on without them.'),
    groupsDone: z.int().describe('Those that have been concluded.'),
    groupsTotal: z.int(),
    shareDone: z
      .number()
      .describe('Of the work as measured, the concluding included. 1 only once completed.'),
    cellsPerSecond: z.number().nullable(),
    secondsRun: z.number().nullable().describe('How long it has run, before any retry too.'),
    secondsLeft: z.number().nullable(),
  }),
  waitingFor: z
    .string()
    .nullable()
    .describe(
      'Why an active sweep cannot move, such as no worker having its study or a free thread, or the store being down.',
    ),
  error: z.string().nullable().describe('Why it failed.'),
  retryMayHelp: z
    .boolean()
    .describe('Whether it was cancelled, or failed by something other than its study or a limit.'),
  createdAt: z.iso.datetime(),
  startedAt: z.iso.datetime().nullable(),
  finishedAt: z.iso.datetime().nullable(),
});
export type SweepStatus = z.infer<typeof sweepStatus>;

const next = z.string().nullable().describe('The cursor of the next page, if there is one.');

export const sweepPage = z.object({ sweeps: z.array(sweepStatus), next });
export type SweepPage = z.infer<typeof sweepPage>;

export const fileName = z.string().max(200, 'must have at most 200 characters');

const datasetEntry = z.object({
  id: z.string().describe("The SHA-256 of the file's bytes."),
  name: z.string().nullable(),
  bytes: z.int(),
});

export const dataset = datasetEntry.extend({
  reading: described<DataDescription>('How the file is read, as `calfarm data --json` shows it.').nullable(),
  needs: z
    .object({ key: z.string(), detail: z.string() })
    .nullable()
    .describe('Set in place of `reading` when the file is ambiguous: the key under `data` that settles it.'),
});
export type Dataset = z.infer<typeof dataset>;

export const datasetBatch = z.object({ datasets: z.array(datasetEntry) });
export type DatasetBatch = z.infer<typeof datasetBatch>;

export const datasetPage = z.object({
  datasets: z.array(
    datasetEntry.extend({
      owner: z.string().nullable().describe('Who uploaded it first.'),
      usedAt: z.iso.datetime(),
    }),
  ),
  next,
});
export type DatasetPage = z.infer<typeof datasetPage>;

export const sweepPlan = z.object({
  spec: described<Record<string, unknown>>('The checked spec.'),
  roundedRanges: described<Record<string, AxisSpec>>(
    'The log ranges that `spec` has as lists of whole numbers.',
  ),
  cells: z.int(),
  groups: z.array(z.string().nullable()).describe("The groups' labels."),
  leftOut: z
    .array(z.object({ data: z.string(), reason: z.string() }))
    .describe('The files, symbols and days that cannot be used.'),
  axes: z.array(z.object({ name: z.string(), size: z.int() })),
  metrics: described<Record<string, Metric>>('The metrics by name.'),
  selection: z
    .string()
    .nullable()
    .describe('Null if every cell of the grid is computed. Else it identifies those that are.'),
  objective: z.string().nullable(),
  estimatedSeconds: z.number().nullable().describe('On one core. Null if the study gives no cost.'),
});
export type SweepPlan = z.infer<typeof sweepPlan>;

const sliceAxis = z.object({
  name: z.string(),
  scale: z.enum(['linear', 'log', 'list']),
  size: z.int().describe('How many values the whole axis has.'),
  values: z.array(value).describe('Those that the slice shows, spread about evenly.'),
});

export const slice = z.object({
  metric: z.string(),
  group: z.int(),
  x: sliceAxis.nullable(),
  y: sliceAxis.nullable(),
  held: z.record(z.string(), value).describe('The values at which the other axes are held.'),
  cells: z
    .array(
      z.object({
        cell: z.int(),
        column: z.int(),
        row: z.int(),
        value: z.number().nullable(),
        params: z
          .record(z.string(), value)
          .optional()
          .describe('With search or keep: the cell’s own, which are near its place’s.'),
      }),
    )
    .describe('The cells computed so far. `column` and `row` index the values of x and y.'),
  reduction: z.string().optional().describe('With search or keep no axis is held: how a place got its cell.'),
});
export type Slice = z.infer<typeof slice>;

export const cellDetail = z.object({
  index: z.int(),
  row: described<ResultRow>("The cell's row of results.csv."),
  charts: z.array(described<Chart>('A title, a caption and a Vega-Lite spec.')),
});
export type CellDetail = z.infer<typeof cellDetail>;

export const studyList = z.object({
  studies: z.array(described<StudyDescription>('As `calfarm studies NAME --json` shows it.')),
});
export type StudyList = z.infer<typeof studyList>;

export const modelList = z.object({
  models: z.record(z.string(), described<ModelText>('Its description, equations and parameters.')),
});
export type ModelList = z.infer<typeof modelList>;

export const studyForModels = z.object({
  study: described<StudyDescription>('With the parameters and metrics of the chosen models.'),
});
export type StudyForModels = z.infer<typeof studyForModels>;

export const code = studyList.extend({ fingerprint: z.string() });
export type Code = z.infer<typeof code>;

export const identity = z.object({
  name: z.string().nullable().describe('Null for CALFARM_TOKEN, and on a farm without tokens.'),
  role: z.enum(ROLES),
  allowsCode: z.boolean().describe('Whether the API has --allow-code.'),
  version: z.string().describe('The release of the API.'),
  protocol: z.int().describe('The version of its internal routes.'),
});
export type Identity = z.infer<typeof identity>;

export const workerList = z.object({
  workers: z.array(
    z.object({
      id: z.string(),
      host: z.string(),
      version: z.string(),
      node: z.string().describe('The version of Node.'),
      allowsCode: z.boolean(),
      faults: z
        .record(z.string(), z.string())
        .optional()
        .describe('Why sent code does not load there, by fingerprint.'),
      threads: z.int(),
      busyThreads: z.int(),
      cellsDone: z.int(),
      studies: z.array(z.object({ name: z.string(), version: z.int(), fingerprint: z.string().optional() })),
    }),
  ),
});
export type WorkerList = z.infer<typeof workerList>;

export const readiness = z.object({
  status: z.literal('ready'),
  warnings: z
    .array(z.string())
    .describe('That the store or Redis holds sweeps up, or that Redis has settings that could lose data.'),
});
export type Readiness = z.infer<typeof readiness>;
