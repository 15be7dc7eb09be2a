import type { Axis } from '@calfarm/cells';
import { DataError } from '@calfarm/market-data';
import { CellError, InputError, messageOf } from '../errors.ts';
import { nameCell } from '../plan/plan.ts';
import { ChunkBuilder } from '../results/chunk-builder.ts';
import { withDefaults } from './context.ts';
import type { OpenGroup } from './open-group.ts';

/** The axis along which the study takes several cells at once, if it does. */
export function runAxis({ study, grid }: Pick<OpenGroup, 'study' | 'grid'>): Axis | null {
  const innermost = grid.axes.at(-1);
  return study.evaluateRun && innermost && innermost.name === Object.keys(study.params).at(-1)
    ? innermost
    : null;
}

function runValues({ context }: OpenGroup, axis: Axis, first: number, length: number): Float64Array {
  const compute = (): Float64Array => new Float64Array(length).map((_, i) => Number(axis.at(first + i)));
  return context.memo('calfarm run values', `${first}+${length}`, compute).slice();
}

export const isCellFailure = (error: unknown): error is Error =>
  error instanceof CellError || error instanceof InputError || error instanceof DataError;

/**
 * Computes `count` cells from `offset` and gives them as an encoded chunk.
 * `onCell` hears the index of each cell, or of each run's first, before it starts.
 */
export function evaluateRange(
  open: OpenGroup,
  offset: number,
  count: number,
  onCell: (index: number) => void,
): Uint8Array {
  const { plan, group, study, grid, context } = open;
  const chunk = new ChunkBuilder(Object.keys(plan.metrics), count);
  const axis = runAxis(open);
  const lastParam = Object.keys(study.params).at(-1) ?? '';
  for (let done = 0; done < count;) {
    const first = axis ? (offset + done) % axis.size : 0;
    const length = axis ? Math.min(axis.size - first, count - done) : 1;
    const index = group * plan.cellsPerGroup + offset + done;
    onCell(index);
    try {
      const params = withDefaults(study, grid.paramsAt(offset + done), context);
      study.check?.(params, context);
      if (study.evaluate) chunk.set(done, study.evaluate(params, context));
      else {
        const values = axis
          ? runValues(open, axis, first, length)
          : Float64Array.of(Number(params[lastParam]));
        study.evaluateRun?.(params, values, chunk.run(done, length), context);
      }
    } catch (error) {
      if (!isCellFailure(error)) {
        throw new Error(`${study.name} threw at ${nameCell(plan, index)}: ${messageOf(error)}`, {
          cause: error,
        });
      }
      for (let i = 0; i < length; i++) chunk.fail(done + i, error.message);
    }
    done += length;
  }
  return chunk.finish();
}
