import {
  type Chunk,
  ChunkBuilder,
  columnOf,
  type OpenGroup,
  recallInto,
  sliceChunk,
} from '@calfarm/analysis';
import { type Axis, type CellRange, createContext, nameCell, withDefaults } from '@calfarm/core';
import { selectedPositions } from '@calfarm/search';
import { answerCells, answerRun, answerUnknown, judgeRun, reasonOf } from './answer-run.ts';
import { isFirstDraw, refuseOtherAnswer, unseeded } from './purity.ts';

// Beyond this, one call of `evaluateCells` saves nothing.
const MOST_OFFERED = 512;

/** The cells of one round of a search, from `offset`: a column of positions for each axis. */
export interface Picks {
  offset: number;
  cells: number;
  positions: Float64Array;
}

/** What earlier attempts at a task have found, which ended in a cell. */
export interface Suspects {
  /** Why a hook that concludes was stopped, by its label. */
  hooks: Map<string, string>;
  /** The errors of cells that are not to be computed again, by index. */
  faults: Map<number, string>;
  /** Cells that share no call with others. Those with a fault are among them. */
  singly: CellRange[];
}

export interface Evaluation {
  /** Hears of each cell, or of each run of them, before it starts. */
  onCell(index: number, cells: number): void;
  /** On `performance.now()`. After it, the work stops at the next multiple of the grain. */
  deadline?: number;
  /** Starts with short runs, since the cost may be far off. */
  probing?: boolean;
  picks?: Picks;
  suspects?: Suspects;
}

/** Whether to stop before the cell `next`. Not before a suspect, or the next job would have to find it again. */
export function isLate({ deadline = Infinity, suspects }: Evaluation, next: number): boolean {
  return performance.now() > deadline && !suspects?.singly.some(({ end }) => end > next);
}

function runBeforeSuspects(index: number, suspects?: Suspects): number {
  let most = Infinity;
  for (const { first, end } of suspects?.singly ?? []) if (end > index) most = Math.min(most, first - index);
  return Math.max(1, most);
}

/** The axis along which the study takes several cells at once, if it does. */
export function runAxis({ study, grid }: Pick<OpenGroup, 'study' | 'grid'>): Axis | null {
  const innermost = grid.axes.at(-1);
  return study.evaluateRun && innermost && innermost.name === Object.keys(study.params).at(-1)
    ? innermost
    : null;
}

/** Writes the cells' positions into the chunk and gives those columns. Null on a full grid. */
function placeCells(open: OpenGroup, chunk: Chunk, offset: number, picks?: Picks): Float64Array[] | null {
  const { grid, selection, layout } = open;
  if (!selection) return null;
  const { cells } = chunk;
  const from = picks ?? { offset, cells, positions: selectedPositions(grid, selection, offset, cells) };
  return grid.axes.map((_, axis) => {
    const start = axis * from.cells + offset - from.offset;
    const column = columnOf(chunk, (layout.positions as number) + axis);
    column.set(from.positions.subarray(start, start + cells));
    return column;
  });
}

/** How many rows from `row` differ only on the last axis. */
function sharedRun(positions: Float64Array[], row: number, most: number): number {
  for (const column of positions.slice(0, -1)) {
    let length = 1;
    while (length < most && column[row + length] === column[row]) length++;
    most = length;
  }
  return most;
}

function runValues({ context }: OpenGroup, axis: Axis, first: number, length: number): Float64Array {
  const compute = (): Float64Array => new Float64Array(length).map((_, i) => Number(axis.at(first + i)));
  return context.memo('calfarm run values', `${first}+${length}`, compute);
}

/** Computes `count` cells from `offset`, or as many as there is time for. */
export function evaluateRange(open: OpenGroup, offset: number, count: number, evaluation: Evaluation): Chunk {
  const { plan, group, study, grid, context, layout, known } = open;
  const { onCell, suspects } = evaluation;
  const { grain } = plan.cutting;
  const builder = new ChunkBuilder(Object.keys(plan.metrics), count, layout.columns);
  const picked = placeCells(open, builder.chunk, offset, evaluation.picks);
  const axis = runAxis(open);
  const lastParam = Object.keys(study.params).at(-1) ?? '';
  const { draws } = unseeded;
  let drawing: { row: number; positions: number[] } | undefined;
  const positionsOf = (row: number): number[] =>
    picked?.map((column) => column[row]) ?? grid.positionsOf(offset + row);

  function computeRun(row: number, positions: number[], length: number): void {
    const first = positions.at(-1) ?? 0;
    const params = withDefaults(study, grid.paramsOn(positions), context);
    study.check?.(params, context);
    const onLastAxis = picked?.at(-1)?.subarray(row, row + length);
    let values: Float64Array | null = null;
    if (axis) values = onLastAxis?.map((at) => Number(axis.at(at))) ?? runValues(open, axis, first, length);
    else if (study.evaluateRun) values = Float64Array.of(Number(params[lastParam]));
    const run = { params, values, row };
    if (!known) answerRun(open, builder, run);
    else
      answerUnknown(open, builder, run, (i) => {
        const cell = axis ? positions.with(-1, onLastAxis?.[i] ?? first + i) : positions;
        return recallInto(known, cell, builder.chunk, row + i);
      });
    judgeRun(open, builder.chunk, run);
  }

  const sharesCalls = Boolean(axis ?? study.evaluateCells);
  let longestRun = study.evaluateCells ? 1 : evaluation.probing ? grain : Infinity;
  for (let done = 0; done < count;) {
    const index = group * plan.cellsPerGroup + offset + done;
    if (done > 0 && (sharesCalls || done % grain === 0) && isLate(evaluation, index))
      count = Math.min(count, Math.ceil(done / grain) * grain);
    if (done === count) break;
    const positions = positionsOf(done);
    let length = sharesCalls ? Math.min(count - done, longestRun, runBeforeSuspects(index, suspects)) : 1;
    if (axis)
      length = picked
        ? sharedRun(picked, done, length)
        : Math.min(axis.size - (positions.at(-1) ?? 0), length);
    const fault = suspects?.faults.get(index);
    if (fault) {
      builder.fail(done++, fault);
      continue;
    }
    onCell(index, length);
    try {
      if (!study.evaluateCells) computeRun(done, positions, length);
      else
        length = answerCells(
          open,
          builder,
          done,
          Array.from({ length }, (_, i) => positionsOf(done + i)),
        );
    } catch (error) {
      for (let i = 0; i < length; i++) builder.fail(done + i, reasonOf(error));
    }
    longestRun = study.evaluateCells ? Math.min(2 * length, MOST_OFFERED) : 4 * longestRun;
    if (unseeded.draws !== draws) drawing ??= { row: done, positions };
    done += length;
  }
  open.refuseChangedData();
  const chunk = builder.finish(count);
  if (drawing && isFirstDraw(plan)) {
    const { row, positions } = drawing;
    const afresh = { ...open, context: createContext(context.data, context.seed) };
    const again = evaluateRange(afresh, offset + row, 1, evaluation);
    const name = nameCell(plan, group * plan.cellsPerGroup + offset + row, positions);
    refuseOtherAnswer(plan, name, sliceChunk(chunk, row, row + 1), again);
  }
  return chunk;
}
