import type { Axis, Value } from '@calfarm/cells';
import { release } from '../bytes.ts';
import { Grid } from '../grid/grid.ts';
import { chunkRange, type Plan } from '../plan/plan.ts';
import type { Chunk } from './chunk.ts';
import { columnNames } from './rows.ts';
import { tableText, type TableColumn } from './table-text.ts';

// A spreadsheet runs text that starts like this, even after spaces or in its full-width form.
const FORMULA_START = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
// It also starts a new cell at a semicolon or a tab when its locale splits on those.
const FORMULA_AFTER_SEPARATOR = /([;\t\r\n])(?=["\s]*[=+\-@＝＋－＠])/g;

function csvField(value: Value): string {
  if (typeof value !== 'string') return String(value);
  const inert = (FORMULA_START.test(value) ? `'${value}` : value).replace(FORMULA_AFTER_SEPARATOR, "$1'");
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function csvHeader(plan: Plan): string {
  return `${columnNames(plan).join(',')}\n`;
}

/** One axis's value in each of `cells` rows from `offset`. */
function axisColumn(axis: Axis, stride: number, offset: number, cells: number): TableColumn {
  const values = new Float64Array(cells);
  const texts: string[] | undefined = axis.scale === 'list' ? [] : undefined;
  // The column repeats itself after the axis has gone round once.
  const period = Math.min(cells, stride * axis.size);
  for (let row = 0; row < period;) {
    const step = Math.floor((offset + row) / stride);
    const end = Math.min(period, (step + 1) * stride - offset);
    const value = axis.at(step % axis.size);
    const entry = texts ? texts.push(csvField(value)) - 1 : Number(value);
    while (row < end) values[row++] = entry;
  }
  for (let filled = period; filled < cells; filled *= 2) values.copyWithin(filled, 0, filled);
  return { values, texts };
}

function errorColumn({ cells, errors }: Chunk): TableColumn {
  const reasons = new Map([...new Set(['', ...errors.values()])].map((reason, i) => [reason, i]));
  const values = new Float64Array(cells);
  for (const [position, reason] of errors) values[position] = reasons.get(reason) ?? 0;
  return { values, texts: [...reasons.keys()].map(csvField) };
}

export function chunkAsCsv(plan: Plan, chunk: number, answers: Chunk): Uint8Array {
  const { cells, values } = answers;
  const { group, offset } = chunkRange(plan, chunk);
  const { axes, strides } = new Grid(plan.spec.params);
  const columns = [
    ...(plan.groups.length > 1
      ? [{ values: new Float64Array(cells), texts: [csvField(plan.groups[group].label ?? '')] }]
      : []),
    ...axes.map((axis, i) => axisColumn(axis, strides[i], offset, cells)),
    ...Object.keys(plan.metrics).map((_, m) => ({ values: values.subarray(m * cells, (m + 1) * cells) })),
    errorColumn(answers),
  ];
  const text = tableText(columns);
  for (const column of columns) if (column.values.buffer !== values.buffer) release(column.values);
  return text;
}
