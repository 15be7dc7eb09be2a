// What runs on a thread. Everything that crosses is plain data.
import {
  briefOf,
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
  groupsTable,
  type GroupsTable,
  type KnownCells,
  type OpenGroup,
  type OpenSweep,
  type Outcome,
  type Part,
  type ReportData,
  ROW_FORMATS,
  type RowFormat,
  type StoredReport,
} from '@calfarm/analysis';
import {
  asInputError,
  type CellRange,
  type Chart,
  checkReadOptions,
  describeStudy,
  type Limits,
  pack,
  parseJson,
  parseSpec,
  type Plan,
  release,
  type SpecDocument,
  type Study,
  type StudyDescription,
  textBytes,
  unpack,
} from '@calfarm/core';
import { type DataDescription, describeData } from '@calfarm/market-data';
import { cellTableAsCsv, cellTables } from '../evaluate/cell-tables.ts';
import { computeChunk, type ComputedChunk } from '../evaluate/compute-chunk.ts';
import { evaluateRange, type Picks } from '../evaluate/evaluate-range.ts';
import { openGroup, openSweep } from '../evaluate/open-group.ts';
import { type PastRound, pickRound, type Round } from '../evaluate/pick-round.ts';
import {
  makePlan,
  type Outline,
  outlinePlan,
  type PlannedSweep,
  type PlanRequest,
} from '../plan/make-plan.ts';
import { type Effort, noEffort } from '../plan/pace.ts';
import { readSources } from '../plan/read-sources.ts';
import { RecentValues } from '../recent-values.ts';
import type { EarlierSweep } from '../reuse/earlier.ts';
import { recall, type Recalled } from '../reuse/recall.ts';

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
  /** Also gives the rows that belong in the results, in this format. */
  format?: RowFormat;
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

/** Tells the watchdog which cell is being computed, or without an index that none is. */
type OnCell = (index?: number) => void;

export interface Tasks {
  parseSpec(request: { bytes: Uint8Array; limits: Limits }): Promise<SpecDocument>;
  describeData(request: {
    bytes: Uint8Array;
    options: Record<string, unknown>;
    limits: Limits;
  }): Promise<DataDescription>;
  /** Those that are not built in. */
  describeStudies(request: null): StudyDescription[];
  outline(request: Omit<PlanRequest, 'datasets'>): Outline;
  read: typeof readSources;
  plan(request: PlanRequest): Promise<PlannedSweep>;
  recall(request: { plan: SharedPlan; earlier: EarlierSweep[] }): Recalled;
  pick(request: { plan: SharedPlan; offset: number; past: PastRound | null }): Round;
  compute(
    request: ComputeOptions & { groups: SharedGroup[]; range: CellRange },
    onCell: OnCell,
  ): ComputedChunk & { rows?: Uint8Array };
  /** One cell as a chunk. */
  computeCell(request: SharedGroup & { offset: number; picks?: Uint8Array }, onCell: OnCell): Uint8Array;
  format(request: { plan: SharedPlan; first: number; bytes: Uint8Array; format: RowFormat }): Uint8Array;
  /** Gives a packed digest. */
  digest(request: { plan: SharedPlan; group: number; parts: Part[] }): Uint8Array;
  conclude(request: SharedGroup & { parts: Part[] }): Concluded;
  /** Without parts, the cells are computed again. */
  chartGroup(request: SharedGroup & { parts: Part[] | null; drawsCharts: boolean }, onCell: OnCell): string;
  concludeSweep(request: LastStep): ReportData;
  /** With `derives`, also the brief and report.html, which would take long to make from the stored summary. */
  concludeForStore(
    request: LastStep & { derives: boolean },
  ): Promise<StoredReport & { brief?: Uint8Array; page?: Uint8Array }>;
  renderReport(request: StoredReport): Promise<Uint8Array>;
  tabulateGroups(request: Pick<StoredReport, 'summary'> & Pick<Plan, 'metrics'>): GroupsTable;
  chartCell(request: SharedGroup & { positions: number[] }): Chart[];
  cellTables(request: SharedGroup & { positions: number[] }): string[];
  tabulateCell(request: SharedGroup & { positions: number[]; table: string }): Uint8Array;
}

const CACHED_PLANS = 16;
// An open group holds its study's memo, which can be a path of millions of steps.
const CACHED_GROUPS = 3;

/** The report's package builds on this one, so whoever starts the thread brings it. */
export type RendererLoader = () => Promise<(report: ReportData) => string>;

export function createTasks(studies: readonly Study[], loadRenderer?: RendererLoader): Tasks {
  const plans = new RecentValues<Plan>(CACHED_PLANS);
  const sweeps = new RecentValues<OpenSweep>(CACHED_PLANS);
  const groups = new RecentValues<OpenGroup>(CACHED_GROUPS);
  const planOf = ({ key, json }: SharedPlan): Plan => plans.get(key, () => parseJson<Plan>(json));
  const sweepOf = (plan: SharedPlan): OpenSweep =>
    sweeps.get(plan.key, () =>
      openSweep(planOf(plan), plan.selection ? unpack(plan.selection) : null, studies),
    );
  const groupOf = ({ plan, group, inputs, known }: SharedGroup): OpenGroup =>
    groups.get(`${plan.key} ${group}`, () => ({
      ...openGroup(sweepOf(plan), group, inputs),
      known: known && unpack<KnownCells>(known),
    }));
  async function render(report: ReportData): Promise<Uint8Array> {
    if (!loadRenderer) throw new Error('These threads render no reports.');
    return textBytes((await loadRenderer())(report));
  }

  return {
    parseSpec: ({ bytes, limits }) => parseSpec(bytes, limits),
    describeData: ({ bytes, options, limits }) =>
      describeData(bytes, checkReadOptions(options), { maxBytes: limits.maxDataBytes }).catch(
        (error: unknown) => {
          throw asInputError(error);
        },
      ),
    describeStudies: () => studies.filter(({ fingerprint }) => fingerprint).map(describeStudy),
    outline: (request) => outlinePlan(request, studies),
    read: readSources,
    plan: (request) => makePlan(request, studies),
    recall: ({ plan, earlier }) => recall(sweepOf(plan), earlier),
    pick: ({ plan, offset, past }) => pickRound(sweepOf(plan), offset, past),
    compute({ groups: shared, range, seconds = Infinity, picks, format, ...manner }, onCell) {
      const plan = planOf(shared[0].plan);
      const computed = computeChunk(
        (group) => groupOf(shared[group - shared[0].group]),
        shared.map(({ group }) => group),
        range,
        {
          ...manner,
          onCell,
          onConclude: onCell,
          deadline: performance.now() + 1000 * seconds,
          picks: picks && unpack<Picks>(picks),
        },
      );
      const { bytes, first, outcomes } = computed;
      if (!format || !bytes || (plan.spec.keep && !outcomes)) return computed;
      return { ...computed, rows: ROW_FORMATS[format](plan, first, decodeChunk(bytes)) };
    },
    computeCell: ({ offset, picks, ...group }, onCell) =>
      encodeChunk(evaluateRange(groupOf(group), offset, 1, { onCell, picks: picks && unpack<Picks>(picks) })),
    format({ plan, first, bytes, format }) {
      const text = ROW_FORMATS[format](planOf(plan), first, decodeChunk(bytes));
      release(bytes);
      return text;
    },
    digest: ({ plan, group, parts }) => pack(digestParts(sweepOf(plan), group, parts)),
    conclude({ parts, ...group }) {
      const [start, open] = [performance.now(), groupOf(group)];
      const { outcome, kept } = concludeGroup(open, digestParts(open, open.group, parts));
      const effort = { ...noEffort(), groups: 1, groupSeconds: (performance.now() - start) / 1000 };
      return { outcome, effort, ...(kept && { kept: encodeChunk(kept) }) };
    },
    chartGroup({ parts, drawsCharts, ...group }, onCell) {
      const open = groupOf(group);
      const digest = parts
        ? digestParts(open, open.group, parts)
        : new Digester(open).add(evaluateRange(open, 0, open.plan.cellsPerGroup, { onCell }), 0).digest();
      onCell();
      return chartGroup(open, digest, drawsCharts);
    },
    concludeSweep: ({ plan, outcomes, lateCharts }) => concludeSweep(sweepOf(plan), outcomes, lateCharts),
    async concludeForStore({ plan, outcomes, lateCharts, derives }) {
      const report = concludeSweep(sweepOf(plan), outcomes, lateCharts);
      if (!derives) return encodeReport(report);
      // If the page cannot be made, whoever asks for it is told why, and the results stand.
      const page = await render(report).catch(() => undefined);
      return { ...encodeReport(report), brief: textBytes(JSON.stringify(briefOf(report.summary))), page };
    },
    renderReport: (stored) => render(decodeReport(stored)),
    tabulateGroups: ({ summary, metrics }) => groupsTable(parseJson(summary), metrics),
    chartCell: ({ positions, ...group }) => chartCell(groupOf(group), positions),
    cellTables: ({ positions, ...group }) => Object.keys(cellTables(groupOf(group), positions)),
    tabulateCell: ({ positions, table, ...group }) => cellTableAsCsv(groupOf(group), positions, table),
  };
}
