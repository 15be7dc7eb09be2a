import { Grid } from '../grid/grid.ts';
import { chunkRange, type Plan } from '../plan/plan.ts';
import type { Value } from '../study/study.ts';
import type { Chunk } from './chunk.ts';
import { columnNames } from './rows.ts';

// A spreadsheet runs text that starts like this, even after spaces or in its full-width form.
const FORMULA_START = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
// It also starts a new cell at a semicolon or a tab when its locale splits on those.
const FORMULA_AFTER_SEPARATOR = /([;\t\r\n])(?=["\s]*[=+\-@＝＋－＠])/g;

export function csvField(value: Value): string {
  if (typeof value !== 'string') return String(value);
  const inert = (FORMULA_START.test(value) ? `'${value}` : value).replace(FORMULA_AFTER_SEPARATOR, "$1'");
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function csvHeader(plan: Plan): string {
  return `${columnNames(plan).join(',')}\n`;
}

export function chunkAsCsv(plan: Plan, chunk: number, { cells, values, errors }: Chunk): Uint8Array {
  const { group, offset } = chunkRange(plan, chunk);
  const grid = new Grid(plan.spec.params);
  const label = plan.groups.length > 1 ? `${csvField(plan.groups[group].label ?? '')},` : '';
  let text = '';
  for (let position = 0; position < cells; position++) {
    text += label;
    grid.axes.forEach((axis, i) => (text += `${csvField(axis.at(grid.positionOn(i, offset + position)))},`));
    for (let i = position; i < values.length; i += cells)
      text += Number.isNaN(values[i]) ? ',' : `${values[i]},`;
    text += `${csvField(errors.get(position) ?? '')}\n`;
  }
  return new TextEncoder().encode(text);
}
