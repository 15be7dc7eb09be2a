// What runs on a thread. Everything that crosses is plain data.
import {
  chartCell,
  chartGroup,
  concludeGroup,
  concludeSweep,
  decodeChunk,
  decodeReport,
  Digester,
  digestParts,
  encodeChunk,
  encodeReport,
  type GroupPart,
  type KnownCells,
  type OpenGroup,
  type OpenSweep,
  type Outcome,
  type ReportData,
  ROW_FORMATS,
  type RowFormat,
  splitReport,
  type StoredReport,
} from '@calfarm/analysis';
import {
  asInputError,
  type CellRange,
  type Chart,
  checkReadOptions,
  describeStudy,
  InputError,
  type Limits,
  loadAll,
  pack,
  parseJson,
  parseSpec,
  type Plan,
  release,
  type SpecDocument,
  type Study,
  type StudyDescription,
  type StudyList,
  textBytes,
  unpack,
  withModels,
} from '@calfarm/core';
import { type DataDescription, describeData } from '@calfarm/market-data';
import type { Selection } from '@calfarm/search';
import { LRUCache } from 'lru-cache';
import { cellTableAsCsv, cellTables } from '../evaluate/cell-tables.ts';
import { computeChunk, type ComputedChunk } from '../evaluate/compute-chunk.ts';
import { evaluateRange, type Picks, type Suspects } from '../evaluate/evaluate-range.ts';
import { openGroup, openSweep } from '../evaluate/open-group.ts';
import { type PastRound, pickRound, type Round } from '../evaluate/pick-round.ts';
import { type EarlierSweep, recall, type Recalled } from '../evaluate/recall.ts';
import { type TriedCell, tryCells } from '../evaluate/try-cells.ts';
import { watchHooks } from '../evaluate/watch-hooks.ts';
import {
  makePlan,
  type Outline,
  outlinePlan,
  type PlannedSweep,
  type PlanRequest,
  type SpecRequest,
} from '../plan/make-plan.ts';
import { readSources } from '../plan/read-sources.ts';
import { findStudy } from '../spec/check-spec.ts';
import { type Effort, noEffort } from '../steps/progress.ts';
import type { Activity } from './watchdog.ts';

/** A plan as JSON in shared memory, and its selection. Threads parse them once per `key`. */
export interface SharedPlan {
  key: string;
  json: Uint8Array;
  selection?: Uint8Array;
}

export interface SharedGroup {
  plan: SharedPlan;
  group: number;
  inputs: Uint8Array[];
  known?: Uint8Array;
}

export interface ComputeOptions {
  /** After this long the task stops where it can. */
  seconds?: number;
  probing?: boolean;
  wholeOnly?: boolean;
  /** Packed, in a search that has rounds. */
  picks?: Uint8Array;
}

export interface Concluded {
  outcome: Outcome;
  /** With `keep`, a chunk of the rows kept. */
  kept?: Uint8Array;
  effort: Effort;
}

interface LastStep {
  plan: SharedPlan;
  outcomes: Outcome[];
  lateCharts: Map<number, string>;
}

/** Tells the watchdog what the task is doing. */
type Watch = Pick<Activity, 'begin' | 'label'>;

/** Of a task that computes cells or concludes. */
interface Suspecting {
  suspects?: Suspects;
}

export interface Tasks {
  parseSpec(request: { bytes: Uint8Array; limits: Limits }): Promise<SpecDocument>;
  describeData(request: {
    bytes: Uint8Array;
    options: Record<string, unknown>;
    limits: Limits;
  }): Promise<DataDescription>;
  /** Those that are not built in. */
  describeStudies(request: null): StudyDescription[];
  describeForModels(request: { document: SpecDocument }): Promise<StudyDescription>;
  outline(request: SpecRequest): Promise<Outline>;
  read: typeof readSources;
  plan(request: PlanRequest, watch: Watch): Promise<PlannedSweep>;
  tryCells(request: SharedGroup): Promise<TriedCell[]>;
  recall(request: { plan: SharedPlan; earlier: EarlierSweep[] }): Promise<Recalled>;
  pick(request: { plan: SharedPlan; offset: number; past: PastRound | null }): Promise<Round>;
  compute(
    request: ComputeOptions & Suspecting & { groups: SharedGroup[]; range: CellRange },
    watch: Watch,
  ): Promise<ComputedChunk>;
  /** One cell as a chunk. */
  computeCell(
    request: SharedGroup & Suspecting & { offset: number; picks?: Uint8Array },
    watch: Watch,
  ): Promise<Uint8Array>;
  format(request: { plan: SharedPlan; first: number; bytes: Uint8Array; format: RowFormat }): Uint8Array;
  /** Gives a packed digest. */
  digest(request: { plan: SharedPlan; group: number; parts: GroupPart[] }): Promise<Uint8Array>;
  conclude(request: SharedGroup & Suspecting & { parts: GroupPart[] }, watch: Watch): Promise<Concluded>;
  /** Without parts, the cells are computed again. */
  chartGroup(
    request: SharedGroup & Suspecting & { parts: GroupPart[] | null; drawsCharts: boolean },
    watch: Watch,
  ): Promise<string>;
  concludeSweep(request: LastStep & Suspecting, watch: Watch): Promise<StoredReport>;
  renderReport(request: StoredReport): Promise<Uint8Array>;
  splitReport(request: StoredReport): { blobs: Map<string, Uint8Array> };
  chartCell(request: SharedGroup & { positions: number[] }): Promise<Chart[]>;
  cellTables(request: SharedGroup & { positions: number[] }): Promise<string[]>;
  tabulateCell(request: SharedGroup & { positions: number[]; table: string }): Promise<Uint8Array>;
}

export interface TaskMessage {
  name: keyof Tasks;
  request: unknown;
}

/** An error loses its class on the way, so bad input travels as a value. */
export type TaskReply =
  { result: unknown } | { refusal: { reason: string; field?: string } } | { unloaded: string };

const CACHED_PLANS = 16;
// An open group holds its study's memo, which can be a path of millions of steps.
const CACHED_GROUPS = 3;

/** The report's package builds on this one, so whoever starts the thread brings it. */
export type RendererLoader = () => Promise<(report: ReportData) => string>;

export function createTasks(
  loaded: readonly Study[],
  others: StudyList = {},
  loadRenderer?: RendererLoader,
): Tasks {
  const plans = new LRUCache<string, Plan, SharedPlan>({
    max: CACHED_PLANS,
    memoMethod: (_key, _stale, { context }) => parseJson<Plan>(context.json),
  });
  const sweeps = new LRUCache<string, OpenSweep>({ max: CACHED_PLANS });
  const groups = new LRUCache<string, OpenGroup, SharedGroup & { sweep: OpenSweep }>({
    max: CACHED_GROUPS,
    memoMethod: (_key, _stale, { context: { sweep, group, inputs, known } }) => ({
      ...openGroup(sweep, group, inputs),
      known: known && unpack<KnownCells>(known),
    }),
  });

  /** Those to look for a name among. For a wrong one that is all of them, so that the error can suggest another. */
  async function studiesFor(name: unknown): Promise<readonly Study[]> {
    if (loaded.some((study) => study.name === name)) return loaded;
    if (typeof name === 'string' && Object.hasOwn(others, name)) return [await others[name]()];
    return [...(await loadAll(others)), ...loaded];
  }
  const planOf = (context: SharedPlan): Plan => plans.memo(context.key, { context });
  async function sweepOf(shared: SharedPlan): Promise<OpenSweep> {
    const open = sweeps.get(shared.key);
    if (open) return open;
    const plan = planOf(shared);
    const selection = shared.selection ? unpack<Selection>(shared.selection) : null;
    const sweep = openSweep(plan, selection, await studiesFor(plan.spec.study));
    sweeps.set(shared.key, sweep);
    return sweep;
  }
  const groupIn = (sweep: OpenSweep, shared: SharedGroup): OpenGroup =>
    groups.memo(`${shared.plan.key} ${shared.group}`, { context: { ...shared, sweep } });
  const groupOf = async (shared: SharedGroup): Promise<OpenGroup> =>
    groupIn(await sweepOf(shared.plan), shared);

  return {
    parseSpec: ({ bytes, limits }) => parseSpec(bytes, limits),
    describeData: ({ bytes, options, limits }) =>
      describeData(bytes, checkReadOptions(options), { maxBytes: limits.maxDataBytes }).catch(
        (error: unknown) => {
          throw asInputError(error);
        },
      ),
    describeStudies: () => loaded.filter(({ fingerprint }) => fingerprint).map(describeStudy),
    describeForModels: async ({ document }) =>
      describeStudy(withModels(findStudy(document.study, await studiesFor(document.study)), document)),
    outline: async (request) => outlinePlan(request, await studiesFor(request.document.study)),
    read: readSources,
    plan: async (request, { label }) => makePlan(request, await studiesFor(request.document.study), label),
    tryCells: async (group) => tryCells(await groupOf(group)),
    recall: async ({ plan, earlier }) => recall(await sweepOf(plan), earlier),
    pick: async ({ plan, offset, past }) => pickRound(await sweepOf(plan), offset, past),
    async compute({ groups: shared, range, seconds = Infinity, picks, ...manner }, { begin: onCell, label }) {
      const sweep = await sweepOf(shared[0].plan);
      return computeChunk(
        (group) => groupIn(sweep, shared[group - shared[0].group]),
        shared.map(({ group }) => group),
        range,
        {
          ...manner,
          onCell,
          onConclude(open) {
            onCell();
            return watchHooks(open, label, manner.suspects);
          },
          deadline: performance.now() + 1000 * seconds,
          picks: picks && unpack<Picks>(picks),
        },
      );
    },
    computeCell: async ({ offset, picks, suspects, ...group }, { begin: onCell }) =>
      encodeChunk(
        evaluateRange(await groupOf(group), offset, 1, {
          onCell,
          suspects,
          picks: picks && unpack<Picks>(picks),
        }),
      ),
    format({ plan, first, bytes, format }) {
      const rows = ROW_FORMATS[format](planOf(plan), first, decodeChunk(bytes));
      release(bytes);
      return rows;
    },
    digest: async ({ plan, group, parts }) => pack(digestParts(await sweepOf(plan), group, parts)),
    async conclude({ parts, suspects, ...group }, { label }) {
      const start = performance.now();
      const open = watchHooks(await groupOf(group), label, suspects);
      const { outcome, kept } = concludeGroup(open, digestParts(open, open.group, parts));
      const effort = { ...noEffort(), groups: 1, groupSeconds: (performance.now() - start) / 1000 };
      return { outcome, effort, ...(kept && { kept: encodeChunk(kept) }) };
    },
    async chartGroup({ parts, drawsCharts, suspects, ...group }, { begin: onCell, label }) {
      const open = await groupOf(group);
      const digest = parts
        ? digestParts(open, open.group, parts)
        : new Digester(open)
            .add(evaluateRange(open, 0, open.plan.cellsPerGroup, { onCell, suspects }), 0)
            .digest();
      onCell();
      return chartGroup(watchHooks(open, label, suspects), digest, drawsCharts);
    },
    concludeSweep: async ({ plan, outcomes, lateCharts, suspects }, { label }) =>
      encodeReport(concludeSweep(watchHooks(await sweepOf(plan), label, suspects), outcomes, lateCharts)),
    async renderReport(stored) {
      if (!loadRenderer) throw new Error('These threads render no reports.');
      return textBytes((await loadRenderer())(decodeReport(stored)));
    },
    splitReport: (stored) => ({ blobs: splitReport(decodeReport(stored)) }),
    chartCell: async ({ positions, ...group }) => chartCell(await groupOf(group), positions),
    cellTables: async ({ positions, ...group }) => Object.keys(cellTables(await groupOf(group), positions)),
    tabulateCell: async ({ positions, table, ...group }) =>
      cellTableAsCsv(await groupOf(group), positions, table),
  };
}

export async function doTask(tasks: Tasks, { name, request }: TaskMessage, watch: Watch): Promise<TaskReply> {
  watch.begin();
  try {
    return { result: await tasks[name](request as never, watch) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { refusal: { reason: error.reason, field: error.field } };
  }
}
