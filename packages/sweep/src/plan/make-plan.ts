import { createHash } from 'node:crypto';
import { formatCount, formatNumber, type Params } from '@calfarm/cells';
import { asInputError, CellError, InputError } from '../errors.ts';
import { createContext, withDefaults } from '../evaluate/context.ts';
import { runAxis } from '../evaluate/evaluate-range.ts';
import { Grid } from '../grid/grid.ts';
import type { Limits } from '../limits.ts';
import { checkSpec } from '../spec/check-spec.ts';
import type { SpecDocument } from '../spec/parse-spec.ts';
import type { Spec } from '../spec/spec.ts';
import type { Study } from '../study/study.ts';
import { chunkSize } from './chunk-size.ts';
import { encodeInput } from './input.ts';
import { loadGroups, type Datasets, type LoadedGroup } from './load-groups.ts';
import type { GroupPlan, Plan } from './plan.ts';
import { probeOffsets } from './probes.ts';

export interface PlanRequest {
  document: SpecDocument;
  datasets: Datasets;
  limits: Limits;
}

export interface PlannedSweep {
  plan: Plan;
  /** Each group's encoded data, by its hash. */
  inputs: Map<string, Uint8Array>;
}

interface GroupSurvey {
  defaults: Params;
  meanSeconds: number;
  worstSeconds: number;
}

/** Checks a spec in full against its data, and cuts it into chunks. */
export async function makePlan(
  { document, datasets, limits }: PlanRequest,
  studies: readonly Study[],
): Promise<PlannedSweep> {
  const { spec, study } = checkSpec(document, studies);
  const grid = new Grid(spec.params);
  refuseTooManyCells(grid.size, limits);
  const loaded = await loadGroups(spec, study, datasets, limits);
  refuseTooManyCells(grid.size * loaded.length, limits);

  const probes = probeOffsets(grid).map((offset) => grid.paramsAt(offset));
  const runLength = runAxis({ study, grid })?.size ?? 1;
  const surveys = loaded.map((group) => {
    try {
      return surveyGroup(study, spec, group, { probes, runLength });
    } catch (error) {
      throw blameGroup(error, group, loaded.length);
    }
  });
  refuseSlowCells(surveys, limits);

  const sweepSeconds = surveys.reduce((total, { meanSeconds }) => total + meanSeconds * grid.size, 0);
  const inputs = new Map<string, Uint8Array>();
  let chunks = 0;
  const groups = loaded.map(({ label, data }, i): GroupPlan => {
    const cost = study.cost ? { cellSeconds: surveys[i].worstSeconds, sweepSeconds } : null;
    const cellsPerChunk = chunkSize(grid, cost, Object.keys(study.metrics).length);
    const firstChunk = chunks;
    chunks += Math.ceil(grid.size / cellsPerChunk);
    const input = data && addInput(inputs, encodeInput(data));
    return { label, input, defaults: surveys[i].defaults, firstChunk, cellsPerChunk };
  });
  const plan: Plan = {
    formatVersion: 1,
    spec,
    studyVersion: study.version,
    metrics: study.metrics,
    mapAxes: study.mapAxes ?? [],
    groups,
    cellsPerGroup: grid.size,
    cells: grid.size * groups.length,
    chunks,
    estimatedSeconds: study.cost ? sweepSeconds : null,
  };
  return { plan, inputs };
}

function addInput(inputs: Map<string, Uint8Array>, bytes: Uint8Array): string {
  const hash = createHash('sha256').update(bytes).digest('hex');
  inputs.set(hash, bytes);
  return hash;
}

function surveyGroup(
  study: Study,
  spec: Spec,
  { data, field }: LoadedGroup,
  { probes, runLength }: { probes: Params[]; runLength: number },
): GroupSurvey {
  if (study.data === 'open-close' && data?.kind === 'prices' && !data.open) {
    throw new InputError(`${study.name} needs opening prices, and the file has none`, field);
  }
  study.checkData?.(data);
  const context = createContext(data, spec.seed);
  const cells = probes.flatMap((given) => {
    try {
      const params = withDefaults(study, given, context);
      study.check?.(params, context);
      return [params];
    } catch (error) {
      if (error instanceof CellError) return [];
      throw error;
    }
  });
  const costs = cells.map((params) => study.cost?.(params, context, runLength) ?? 0);
  if (!costs.every((cost) => cost >= 0))
    throw new Error(`The cost of ${study.name} is not a number of seconds.`);
  const sharedDefaults = Object.entries(cells[0] ?? {}).filter(
    ([name, value]) => !(name in spec.params) && cells.every((params) => params[name] === value),
  );
  return {
    defaults: Object.fromEntries(sharedDefaults),
    meanSeconds: costs.reduce((total, cost) => total + cost / costs.length, 0),
    worstSeconds: Math.max(0, ...costs),
  };
}

function blameGroup(error: unknown, group: LoadedGroup, groups: number): unknown {
  const fault = asInputError(error, group.field);
  if (groups === 1 || !(fault instanceof InputError)) return fault;
  return new InputError(`in ${group.label}: ${fault.reason}`, fault.field);
}

function refuseTooManyCells(cells: number, { maxCells }: Limits): void {
  if (cells <= maxCells) return;
  const count = Number.isSafeInteger(cells) ? formatCount(cells) : cells.toPrecision(3);
  throw new InputError(`the sweep has ${count} cells; the limit is ${formatCount(maxCells)}`, 'params');
}

function refuseSlowCells(surveys: GroupSurvey[], { maxCellSeconds }: Limits): void {
  const worst = Math.max(...surveys.map(({ worstSeconds }) => worstSeconds));
  if (worst <= maxCellSeconds) return;
  throw new InputError(
    `one cell would take about ${formatNumber(worst)} s; the limit is ${maxCellSeconds} s`,
    'params',
  );
}
