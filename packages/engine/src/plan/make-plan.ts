import { chunkLayout } from '@calfarm/analysis';
import {
  chooseCutting,
  compileCondition,
  formatCount,
  formatNumber,
  Grid,
  InputError,
  type LeftOut,
  type Limits,
  pack,
  type Params,
  type Plan,
  probePositions,
  type Spec,
  type SpecDocument,
  spreadPositions,
  type Study,
  VERSION,
} from '@calfarm/core';
import type { MarketData } from '@calfarm/market-data';
import {
  type CellChoice,
  countText,
  nextRound,
  selectCells,
  selectedPositions,
  type Selection,
} from '@calfarm/search';
import { runAxis } from '../evaluate/evaluate-range.ts';
import { checkSpec } from '../spec/check-spec.ts';
import { encodeInput, type Input, inputOf, reopenInput } from './input.ts';
import { listSources, loadGroups } from './load-groups.ts';
import type { ReadRequest } from './read-sources.ts';
import type { Readings } from './readings.ts';
import { surveyGroups, sweepDefaults } from './survey.ts';

// Planning is on one thread, so many groups get fewer each.
const PROBES = { most: 2048, least: 16, inAll: 32_768 };

export interface SpecRequest {
  document: SpecDocument;
  limits: Limits;
}

export interface PlanRequest extends SpecRequest, Pick<Outline, 'selection'> {
  /** Of the outline's sources. */
  readings: Readings;
  /** In their place, the groups of an earlier plan of this spec. */
  stored?: { groups: { label: string | null; inputs: Input[] }[]; leftOut: LeftOut[] };
}

/** What is known before the data is read. */
export interface Outline {
  selection: Selection | null;
  request: ReadRequest;
}

export interface PlannedSweep {
  plan: Plan;
  /** The encoded data and selection, by their hashes. */
  inputs: Map<string, Uint8Array>;
}

const choiceOf = ({ where = [], search, seed }: Spec, study: Study): CellChoice => ({
  where: [where, study.where ?? []].flat(),
  search,
  seed,
});

/** Checks a spec as far as that needs no data. */
export function outlinePlan({ document, limits }: SpecRequest, studies: readonly Study[]): Outline {
  const { spec, study } = checkSpec(document, studies);
  const grid = new Grid(spec.params);
  const selection = selectCells(
    grid,
    choiceOf(spec, study),
    spec.keep ? limits.maxComputedCells : limits.maxCells,
  );
  refuseTooManyCells(spec, selection?.cells ?? grid.size, 1, limits);
  return { selection, request: listSources(spec, study, limits).request };
}

/** Checks a spec in full against its data. */
export function makePlan(
  { document, limits, selection, readings, stored }: PlanRequest,
  studies: readonly Study[],
  onProbe?: (label: string) => void,
): PlannedSweep {
  const { spec, study } = checkSpec(document, studies);
  const grid = new Grid(spec.params);
  const choice = choiceOf(spec, study);
  const cellsPerGroup = selection?.cells ?? grid.size;
  const { groups: loaded, leftOut } = stored
    ? {
        ...stored,
        groups: stored.groups.map(({ label, inputs }) => ({
          label,
          field: 'data',
          members: inputs.map(reopenInput),
        })),
      }
    : loadGroups(spec, study, readings, limits);
  refuseTooManyCells(spec, cellsPerGroup, loaded.length, limits);

  const most = Math.max(PROBES.least, Math.min(PROBES.most, Math.floor(PROBES.inAll / loaded.length)));
  const corners = study.sweepDefaults ? probeCells(grid, choice, selection, PROBES.most) : [];
  const defaults = sweepDefaults(study, spec, corners, loaded);
  const probes = probeCells(grid, choice, selection, most).map((given) => ({ ...given, ...defaults }));
  // A run of cells whose cost is unknown might take hours, so jobs may cut it.
  const runLength = spec.search || !study.cost ? 1 : (runAxis({ study, grid })?.size ?? 1);
  const surveys = surveyGroups({ study, spec, probes, runLength, onProbe }, loaded, leftOut);
  const cellSeconds = Math.max(...surveys.map(({ worstSeconds }) => worstSeconds));
  refuseSlowCells(cellSeconds, limits);

  const inputs = new Map<string, Uint8Array>();
  const addInput = ({ hash, bytes }: Input): string => {
    inputs.set(hash, bytes);
    return hash;
  };
  const hashes = new Map<MarketData, string>();
  const hashOf = (data: MarketData): string =>
    hashes.get(data) ?? (hashes.set(data, addInput(encodeInput(data))).get(data) as string);
  const cells = cellsPerGroup * surveys.length;
  const described = {
    spec,
    metrics: study.metrics,
    selection: selection && addInput(inputOf(pack(selection))),
  };
  const columns = chunkLayout(described).columns;
  const plan: Plan = {
    formatVersion: 2,
    release: VERSION,
    ...described,
    ...roundedRanges(document, spec),
    ...(Object.keys(defaults).length > 0 && { defaults }),
    studyVersion: study.version,
    fingerprint: study.fingerprint ?? null,
    ...(study.environment && { environment: study.environment }),
    pure: study.pure ?? !study.fingerprint,
    mapAxes: study.mapAxes ?? [],
    where: [...choice.where],
    groups: surveys.map(({ group, defaults }) => ({
      label: group.label,
      inputs: group.members.map(hashOf),
      defaults,
    })),
    leftOut,
    cellsPerGroup,
    cells,
    cutting: chooseCutting(spec, { cellsPerGroup, cells, columns, runLength, cellSeconds }),
    estimatedSeconds: study.cost
      ? surveys.reduce((total, { meanSeconds }) => total + meanSeconds * cellsPerGroup, 0)
      : null,
  };
  return { plan, inputs };
}

function roundedRanges(document: SpecDocument, { params }: Spec): Pick<Plan, 'roundedRanges'> {
  const ranges = Object.entries(document.params ?? {}).filter(
    ([name, given]) => Array.isArray(params[name]) && !Array.isArray(given),
  );
  return ranges.length > 0 ? { roundedRanges: Object.fromEntries(ranges) } : {};
}

function probeCells(grid: Grid, choice: CellChoice, selection: Selection | null, most: number): Params[] {
  const ofGrid = probePositions(grid, most).map((positions) => grid.paramsOn(positions));
  if (!selection) return ofGrid;
  const { holds } = compileCondition(choice.where, Object.keys(ofGrid[0]), 'where');
  const allowed = ofGrid.filter((params) => holds(Object.values(params)));
  if (grid.size <= most) return allowed;
  // `where` may rule out every corner.
  if (choice.search?.batch === undefined) {
    const offsets = spreadPositions(selection.cells, Math.min(most / 2, 64));
    return [
      ...allowed,
      ...offsets.map((at) => grid.paramsOn([...selectedPositions(grid, selection, at, 1)])),
    ];
  }
  const { positions } = nextRound(grid, choice, selection, null);
  const count = positions.length / grid.axes.length;
  return [...allowed, grid.paramsOn(grid.axes.map((_, axis) => positions[axis * count]))];
}

function refuseTooManyCells({ keep }: Spec, cellsPerGroup: number, groups: number, limits: Limits): void {
  const refuse = (count: number, what: string, limit: number, field: string, hint = ''): void => {
    if (count <= limit) return;
    throw new InputError(
      `the sweep has ${countText(count)} ${what}; the limit is ${formatCount(limit)}${hint}`,
      field,
    );
  };
  const cells = cellsPerGroup * groups;
  if (!keep)
    return refuse(cells, 'cells', limits.maxCells, 'params', '. With keep or search it may be larger');
  refuse(cells, 'cells', limits.maxComputedCells, 'params', '. With search it may be larger');
  refuse(Math.min(keep, cellsPerGroup) * groups, 'rows to keep', limits.maxCells, 'keep');
}

function refuseSlowCells(worst: number, { maxCellSeconds }: Limits): void {
  if (worst <= maxCellSeconds) return;
  throw new InputError(
    `one cell would take about ${formatNumber(worst)} s; the limit is ${maxCellSeconds} s`,
    'params',
  );
}
