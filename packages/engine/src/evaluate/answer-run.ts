import { type Chunk, ChunkBuilder, copyAnswer, type OpenGroup, recallInto } from '@calfarm/analysis';
import { isCellFailure, messageOf, type Metrics, type Params, thrownFault, type Value } from '@calfarm/core';

/** Cells that the study takes in one call, from a row of the chunk on. */
interface Run {
  params: Params;
  /** Of the last parameter. Null for a study that takes one cell at a time. */
  values: Float64Array | null;
  row: number;
}

/** The error of a cell at which the study threw this. */
export const reasonOf = (thrown: unknown): string =>
  isCellFailure(thrown) ? thrown.message : thrownFault(messageOf(thrown));

export function answerRun(
  { study, context }: OpenGroup,
  builder: ChunkBuilder,
  { params, values, row }: Run,
): void {
  if (!values) return builder.set(row, study.evaluate?.(params, context) as Metrics<string>);
  const answer = (from: number, to: number): void => {
    try {
      // A copy, since the study may write over it.
      study.evaluateRun?.(params, values.slice(from, to), builder.run(row + from, to - from), context);
    } catch (error) {
      if (to - from === 1) builder.fail(row + from, reasonOf(error));
      // Where a run is cut depends on timing, so a failure must be pinned on the cells that have it alone.
      else for (let i = from; i < to; i++) answer(i, i + 1);
    }
  };
  answer(0, values.length);
}

/** `recall` writes the answer of the run's i-th cell if it is known. The others still share one call. */
export function answerUnknown(
  open: OpenGroup,
  builder: ChunkBuilder,
  run: Run,
  recall: (i: number) => boolean,
): void {
  const { params, values, row } = run;
  const unknown = [...(values ?? [0]).keys()].filter((i) => !recall(i));
  if (unknown.length === 0) return;
  if (!values || unknown.length === values.length) return answerRun(open, builder, run);
  const metrics = Object.keys(open.plan.metrics);
  const rest = new ChunkBuilder(metrics, unknown.length);
  answerRun(open, rest, { params, values: Float64Array.from(unknown, (i) => values[i]), row: 0 });
  unknown.forEach((i, at) => copyAnswer(metrics.length, rest.chunk, at, builder.chunk, row + i));
}

/** Offers a study's `evaluateCells` the cells at these positions, from a row on. Gives how many are done. */
export function answerCells(
  open: OpenGroup,
  builder: ChunkBuilder,
  first: number,
  cells: number[][],
): number {
  const { study, grid, context, known } = open;
  const runs = cells.map((positions, i) => ({
    params: grid.paramsOn(positions),
    values: null,
    row: first + i,
  }));
  const unknown = known
    ? runs.filter(({ row }, i) => !recallInto(known, cells[i], builder.chunk, row))
    : runs;
  const asked = unknown.map(({ params }) => params);
  const answers = (asked.length > 0 && study.evaluateCells?.(asked, context)) || [];
  answers.forEach((answer, i) => {
    if (answer instanceof Error) builder.fail(unknown[i].row, reasonOf(answer));
    else builder.set(unknown[i].row, answer);
  });
  const done = runs.slice(0, (unknown[answers.length]?.row ?? Infinity) - first);
  for (const run of done) judgeRun(open, builder.chunk, run);
  return done.length;
}

/** Writes how far each cell of a run is from meeting `require`. */
export function judgeRun(
  { requirement, study, layout }: OpenGroup,
  chunk: Chunk,
  { params, values, row }: Run,
): void {
  if (!requirement) return;
  const known: (Value | null)[] = Object.keys(study.params).map((name) => params[name] ?? null);
  const paramCount = known.length;
  const metrics = requirement.used.filter((at) => at >= paramCount);
  for (let i = 0; i < (values?.length ?? 1); i++) {
    if (values) known[paramCount - 1] = values[i];
    for (const at of metrics) known[at] = chunk.values[(at - paramCount) * chunk.cells + row + i];
    chunk.values[(layout.shortfall as number) * chunk.cells + row + i] = requirement.shortfall(known);
  }
}
