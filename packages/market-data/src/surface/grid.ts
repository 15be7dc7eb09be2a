// Implied volatilities with the strikes down the side and the expiries across the top, or the other way round.
import { isMissing, type Cell } from '../cells/cell.ts';
import { kindOf } from '../cells/kind.ts';
import { roughNumber } from '../cells/number-text.ts';
import { DataError } from '../data-error.ts';
import type { Row } from '../file/sheet.ts';
import { median } from '../median.ts';
import { quoteField } from '../table/quote-fields.ts';
import { findTable, type Table } from '../table/table.ts';
import { count } from '../wording.ts';
import { pairsOf, type SurfaceOptions } from './options.ts';
import { tenorYears } from './tenor.ts';

const MOST_TITLES = 20;
const MOST_VALUES = 1_000_000;
/** Larger numbers of days are a spreadsheet's dates. */
const FIRST_SERIAL = 20_000;

interface Grid {
  /** The row of labels, and those above it. */
  header: Row;
  titles: Row[];
  /** The column of labels, and those of values. Any others, such as a forward for each expiry, keep their names. */
  side: number;
  values: number[];
  hasStrikesDown: boolean;
  /** What its maturities or expiries would be called as a column. */
  term: string;
  isMoneyness: boolean;
  /** False where it could also be a table of prices, with dates down and numbered tickers across. */
  isSure: boolean;
}

const isTerm = (cell: Cell): boolean =>
  tenorYears(cell) > 0 || kindOf(cell) === 'date' || /^(19|20)\d{6}$/.test(String(cell));
const isLabel = (cell: Cell): boolean => isTerm(cell) || roughNumber(cell) > 0;

/** Of a corner like "Strike \ Expiry", the first word is the side's. */
function roleOf(corner: Cell): string | undefined {
  const name = String(corner).split(/[\\/]/)[0].trim();
  const role = /^(moneyness|%? ?spot ?%?)$/i.test(name) ? 'strike' : quoteField(name)?.role;
  return role && ['strike', 'expiry', 'maturity', 'days'].includes(role) ? role : undefined;
}

function gridAt(head: Row[], top: number): Grid | null {
  const header = head[top];
  const side = Math.max(header.cells.findIndex(roleOf), 0);
  if (isLabel(header.cells[side])) return null;
  const values = header.cells.flatMap((cell, i) => (i > side && isLabel(cell) ? [i] : []));
  const below = head.slice(top + 1);
  const body = below.filter(
    ({ cells }) => isLabel(cells[side] ?? '') && values.some((i) => roughNumber(cells[i] ?? '') > 0),
  );
  if (
    values.length < 2 ||
    values.length < header.cells.length - values[0] - 1 ||
    body.length < Math.max(1, below.length - 3)
  )
    return null;

  const [across, down] = [values.map((i) => header.cells[i]), body.map(({ cells }) => cells[side])];
  // pandas puts the name of the side on a row of its own.
  const corner = [header.cells[side], below[0].cells[side]].find(roleOf) ?? '';
  const role = roleOf(corner);
  const [termsAcross, termsDown] = [across.every(isTerm), down.every(isTerm)];
  const size = (labels: Cell[]): number => median(labels.map(roughNumber));
  const isYears = (labels: Cell[], other: Cell[]): boolean =>
    labels.some((cell) => roughNumber(cell) < 1) && size(other) > 5 * size(labels);
  if (termsAcross && termsDown) return null;
  if (!role && !termsAcross && !termsDown && !isYears(across, down) && !isYears(down, across)) return null;
  const hasStrikesDown = termsAcross || (!termsDown && (role ? role === 'strike' : isYears(across, down)));
  const [strikes, terms] = hasStrikesDown ? [down, across] : [across, down];
  const isDays =
    role === 'days' ||
    (terms.every((cell) => Number.isInteger(roughNumber(cell))) &&
      terms.some((cell) => roughNumber(cell) > 50) &&
      size(terms) < FIRST_SERIAL);
  return {
    header,
    titles: head.slice(0, top),
    side,
    values,
    hasStrikesDown,
    term: isDays && !terms.every(isTerm) ? 'days' : 'maturity',
    isMoneyness:
      strikes.every((cell) => String(cell).endsWith('%')) || /moneyness|spot/i.test(String(corner)),
    isSure: /strike|expir|matur|tenor|moneyness/i.test(String(corner)) || terms.every(tenorYears),
  };
}

function findGrid({ sheet, columns }: Table): Grid | null {
  const roles = columns.map(({ name }) => quoteField(name)?.role ?? '');
  if (roles.some((role) => /^(impliedVol|bid|ask|price)/.test(role))) return null;
  const head: Row[] = [];
  for (const row of sheet.rows()) if (head.push(row) === 2 * MOST_TITLES) break;
  for (let top = 0; top < Math.min(head.length - 1, MOST_TITLES); top++) {
    const grid = gridAt(head, top);
    if (grid) return grid;
  }
  return null;
}

/** A grid that could be a table of prices is taken for a surface if the options are those of one. */
export function holdsGrid(table: Table, { spot, rate, quoteDate }: SurfaceOptions): boolean {
  const grid = findGrid(table);
  return grid !== null && (grid.isSure || (spot ?? rate ?? quoteDate) !== undefined);
}

/** A smile seldom spans a factor of five, and prices across the same strikes nearly always do. */
function refusePrices(records: Cell[][]): void {
  const ranges = new Map<Cell, [number, number]>();
  for (const [, term, cell] of records) {
    const [value, [low, high]] = [roughNumber(cell), ranges.get(term) ?? [Infinity, 0]];
    if (value > 0) ranges.set(term, [Math.min(low, value), Math.max(high, value)]);
  }
  if (median(Array.from(ranges.values(), ([low, high]) => (high > 500 ? Infinity : high / low))) <= 5) return;
  throw new DataError(
    "The grid's values look like prices, and a grid must hold implied volatilities. If they are, set `units` to impliedVol=percent or impliedVol=fraction. If not, list the prices one to a row.",
    'units',
  );
}

/** A grid as the plain form, with a row for each of its values. Null for any other table. */
export function unfoldGrid(table: Table, options: SurfaceOptions): Table | null {
  const grid = options.quoteColumns === undefined ? findGrid(table) : null;
  if (!grid) return null;
  const { header, side, values, hasStrikesDown, isMoneyness } = grid;
  const { spot } = options;
  if (isMoneyness && spot === undefined)
    throw new DataError("The grid's strikes are shares of the underlying's price. Set `spot`.", 'spot');
  const strikeOf = (label: Cell): Cell => {
    const share = roughNumber(label);
    return isMoneyness && spot ? Number((spot * (share > 5 ? share / 100 : share)).toPrecision(12)) : label;
  };
  const others = header.cells.flatMap((cell, i) =>
    i !== side && cell !== '' && !values.includes(i) ? [i] : [],
  );
  const records: Cell[][] = [];
  for (const { cells, line } of table.sheet.rows()) {
    if (line <= header.line || !isLabel(cells[side] ?? '')) continue;
    for (const i of values.filter((each) => !isMissing(cells[each] ?? ''))) {
      const [strike, term] = hasStrikesDown ? [cells[side], header.cells[i]] : [header.cells[i], cells[side]];
      records.push([strikeOf(strike), term, cells[i], ...others.map((other) => cells[other] ?? '')]);
    }
    if (records.length > MOST_VALUES)
      throw new DataError(`A grid may have up to ${count(MOST_VALUES, 'value')}.`);
  }
  if (!pairsOf(options.units).impliedVol) refusePrices(records);
  const names = ['strike', grid.term, 'implied volatility', ...others.map((i) => header.cells[i])];
  const rows = [names, ...records].map((cells, i): Row => ({ cells, line: i + 1 }));
  const notes = [
    ...table.sheet.notes,
    `The file is a grid, with its strikes ${hasStrikesDown ? 'down the side' : 'across the top'}.`,
  ];
  const { separator, rowName } = table.sheet;
  return {
    ...findTable({ rows: () => rows, hasNames: true, separator, rowName, notes }),
    preamble: grid.titles,
    header: -1,
  };
}
