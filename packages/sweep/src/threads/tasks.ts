// What runs on a thread. Everything that crosses is plain data.
import type { Chart } from '@calfarm/charts';
import { describeData, type DataDescription } from '@calfarm/market-data';
import { release } from '../bytes.ts';
import { asInputError } from '../errors.ts';
import { evaluateRange } from '../evaluate/evaluate-range.ts';
import { openGroup, type OpenGroup } from '../evaluate/open-group.ts';
import type { Limits } from '../limits.ts';
import { makePlan, type PlannedSweep, type PlanRequest } from '../plan/make-plan.ts';
import { chunkRange, type Plan } from '../plan/plan.ts';
import { RecentValues } from '../recent-values.ts';
import { decodeChunk } from '../results/chunk.ts';
import { chunkAsCsv } from '../results/csv.ts';
import { chunkAsNdjson } from '../results/rows.ts';
import { parseSpec, type SpecDocument } from '../spec/parse-spec.ts';
import { checkReadOptions } from '../spec/read-options.ts';
import type { Study } from '../study/study.ts';
import { chartCell, concludeGroup } from '../summary/conclude-group.ts';
import type { Digest } from '../summary/digest.ts';
import type { GroupOutcome } from '../summary/summary.ts';

/** A plan as JSON in shared memory. Threads parse it once per `key`. */
export interface SharedPlan {
  key: string;
  json: Uint8Array;
}

export interface SharedGroup {
  plan: SharedPlan;
  group: number;
  input: Uint8Array | null;
}

export type RowFormat = 'csv' | 'ndjson';

export interface ComputedChunk {
  bytes: Uint8Array;
  /** Its rows of results.csv, if they were asked for. */
  csv?: Uint8Array;
}

/** `onCell` tells the watchdog which cell is being computed. */
export interface Tasks {
  parseSpec(request: { bytes: Uint8Array; limits: Limits }): Promise<SpecDocument>;
  describeData(request: {
    bytes: Uint8Array;
    options: Record<string, unknown>;
    limits: Limits;
  }): Promise<DataDescription>;
  plan(request: PlanRequest): Promise<PlannedSweep>;
  compute(
    request: SharedGroup & { chunk: number; withCsv: boolean },
    onCell: (index: number) => void,
  ): ComputedChunk;
  format(request: { plan: SharedPlan; chunk: number; bytes: Uint8Array; format: RowFormat }): Uint8Array;
  conclude(request: SharedGroup & { digest: Digest }): GroupOutcome;
  chartCell(request: SharedGroup & { offset: number }): Chart[];
}

const CACHED_PLANS = 16;
// An open group holds its study's memo, which can be a path of millions of steps.
const CACHED_GROUPS = 3;

export function createTasks(studies: readonly Study[]): Tasks {
  const plans = new RecentValues<Plan>(CACHED_PLANS);
  const groups = new RecentValues<OpenGroup>(CACHED_GROUPS);
  const planOf = ({ key, json }: SharedPlan): Plan =>
    plans.get(key, () => JSON.parse(Buffer.from(json).toString()) as Plan);
  const groupOf = ({ plan, group, input }: SharedGroup): OpenGroup =>
    groups.get(`${plan.key} ${group}`, () => openGroup(planOf(plan), group, input, studies));

  return {
    parseSpec: ({ bytes, limits }) => parseSpec(bytes, limits),
    describeData: ({ bytes, options, limits }) =>
      describeData(bytes, checkReadOptions(options), { maxBytes: limits.maxDataBytes }).catch(
        (error: unknown) => {
          throw asInputError(error);
        },
      ),
    plan: (request) => makePlan(request, studies),
    compute(request, onCell) {
      const open = groupOf(request);
      const { offset, count } = chunkRange(open.plan, request.chunk);
      const bytes = evaluateRange(open, offset, count, onCell);
      return request.withCsv
        ? { bytes, csv: chunkAsCsv(open.plan, request.chunk, decodeChunk(bytes)) }
        : { bytes };
    },
    format({ plan, chunk, bytes, format }) {
      const text = (format === 'csv' ? chunkAsCsv : chunkAsNdjson)(planOf(plan), chunk, decodeChunk(bytes));
      release(bytes);
      return text;
    },
    conclude: (request) => concludeGroup(groupOf(request), request.digest),
    chartCell: (request) => chartCell(groupOf(request), request.offset),
  };
}
