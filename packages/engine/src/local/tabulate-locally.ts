// One cell's table from a spec, without its sweep.
import { chunkLayout, decodeChunk, positionsAt } from '@calfarm/analysis';
import {
  formatCount,
  Grid,
  InputError,
  isMapping,
  type Limits,
  locateCell,
  type Params,
  type Plan,
  roundCells,
  type SpecDocument,
  suggest,
} from '@calfarm/core';
import { planLocally } from '../plan/plan-sweep.ts';
import type { TaskRunner } from '../threads/messages.ts';
import { loaderOf, SweepOnThreads } from '../threads/sweep-on-threads.ts';
import type { SpecWithFiles } from './read-data-files.ts';

/** A cell by its number in the sweep, or by its group's label and values that replace the spec's. */
export type CellName = { index: number } | { group?: string; params: Params };

function narrowed(
  { where, require, search, keep, ...document }: SpecDocument,
  params: Params,
  defaults?: Params,
): SpecDocument {
  return {
    ...document,
    params: { ...defaults, ...(isMapping(document.params) ? document.params : {}), ...params },
  };
}

function indexOf(plan: Plan, cell: CellName): number {
  if ('index' in cell) {
    if (roundCells(plan))
      throw new InputError('An adaptive search numbers its cells as it runs. Name the cell by its values.');
    if (cell.index < plan.cells) return cell.index;
    throw new InputError(`There is no such cell. They are numbered from 0 to ${plan.cells - 1}.`);
  }
  const open = new Grid(plan.spec.params).axes.filter(({ size }) => size > 1);
  if (open.length > 0) {
    const example = open.map(({ name, at }) => `${name}=${at(0)}`).join(' ');
    throw new InputError(`Name the cell by its number, or by a value of each swept parameter: ${example}`);
  }
  const labels = plan.groups.map(({ label }) => label ?? '');
  if (cell.group === undefined && labels.length === 1) return 0;
  if (cell.group === undefined)
    throw new InputError(
      `is needed, as the sweep has ${formatCount(labels.length, 'group')}, such as ${labels[0]}`,
      'group',
    );
  if (labels.includes(cell.group)) return labels.indexOf(cell.group);
  const leftOut = plan.leftOut.find(({ data }) => data === cell.group);
  throw new InputError(
    leftOut ? `is left out: ${leftOut.reason}` : `is not in the sweep. ${suggest(cell.group, labels)}`,
    'group',
  );
}

/** Those of the spec's whole sweep, so that the cell has the same rows as there. None if the spec is no sweep by itself. */
async function defaultsOf(
  { document, datasets }: SpecWithFiles,
  runner: TaskRunner,
  limits: Limits,
): Promise<Params | undefined> {
  const copies = new Map([...datasets].map(([id, bytes]) => [id, new Uint8Array(bytes)]));
  try {
    return (await planLocally(runner, { document, datasets: copies, limits })).plan.defaults;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export async function tabulateLocally(
  { document, datasets }: SpecWithFiles,
  runner: TaskRunner,
  { cell, table, limits }: { cell: CellName; table: string; limits: Limits },
): Promise<Uint8Array> {
  const { plan, inputs } = await planLocally(runner, {
    document:
      'index' in cell
        ? document
        : narrowed(document, cell.params, await defaultsOf({ document, datasets }, runner, limits)),
    datasets,
    limits,
  });
  const index = indexOf(plan, cell);
  const threads = new SweepOnThreads(plan, runner, loaderOf(inputs));
  const answer = decodeChunk(await threads.computeCell(index));
  if (answer.errors.has(0)) throw new InputError(`The cell has no answer: ${answer.errors.get(0)}`);
  const { group, offset } = locateCell(plan, index);
  return threads.tabulateCell(
    group,
    positionsAt(new Grid(plan.spec.params), chunkLayout(plan), answer, 0, offset),
    table,
  );
}
