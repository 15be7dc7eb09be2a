// Implied volatilities with the strikes down the side and the expiries across the top, or the other way round.
import {
  count,
  DataError,
  type Field,
  findTable,
  isMissing,
  kindOf,
  median,
  roughNumber,
  type Row,
  type Table,
} from '@calfarm/tables';
import { MARKET_VOCABULARY } from '../names/market-table.ts';
import { quoteMeaning } from '../names/quote-names.ts';
import { tenorYears } from './contract.ts';
import { pairsOf, type SurfaceOptions } from './options.ts';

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

const isTerm = (field: Field): boolean =>
  tenorYears(field) > 0 || kindOf(field) === 'date' || /^(19|20)\d{6}$/.test(String(field));
const isLabel = (field: Field): boolean => isTerm(field) || roughNumber(field) > 0;

/** Of a corner like "Strike \ Expiry", the first word is the side's. */
function roleOf(corner: Field): string | undefined {
  const name = String(corner).split(/[\\/]/)[0].trim();
  const role = /^(moneyness|%? ?spot ?%?)$/i.test(name) ? 'strike' : quoteMeaning(name)?.role;
  return role && ['strike', 'expiry', 'maturity', 'days'].includes(role) ? role : undefined;
}

function gridAt(head: Row[], top: number): Grid | null {
  const header = head[top];
  const side = Math.max(header.fields.findIndex(roleOf), 0);
  if (isLabel(header.fields[side])) return null;
  const values = header.fields.flatMap((field, i) => (i > side && isLabel(field) ? [i] : []));
  const below = head.slice(top + 1);
  const body = below.filter(
    ({ fields }) => isLabel(fields[side] ?? '') && values.some((i) => roughNumber(fields[i] ?? '') > 0),
  );
  if (
    values.length < 2 ||
    values.length < header.fields.length - values[0] - 1 ||
    body.length < Math.max(1, below.length - 3)
  )
    return null;

  const across = values.map((i) => header.fields[i]);
  const down = body.map(({ fields }) => fields[side]);
  // pandas puts the name of the side on a row of its own.
  const corner = [header.fields[side], below[0].fields[side]].find(roleOf) ?? '';
  const role = roleOf(corner);
  const termsAcross = across.every(isTerm);
  const termsDown = down.every(isTerm);
  const size = (labels: Field[]): number => median(labels.map(roughNumber));
  const isYears = (labels: Field[], other: Field[]): boolean =>
    labels.some((field) => roughNumber(field) < 1) && size(other) > 5 * size(labels);
  if (termsAcross && termsDown) return null;
  if (!role && !termsAcross && !termsDown && !isYears(across, down) && !isYears(down, across)) return null;
  const hasStrikesDown = termsAcross || (!termsDown && (role ? role === 'strike' : isYears(across, down)));
  const [strikes, terms] = hasStrikesDown ? [down, across] : [across, down];
  const isDays =
    role === 'days' ||
    (terms.every((field) => Number.isInteger(roughNumber(field))) &&
      terms.some((field) => roughNumber(field) > 50) &&
      size(terms) < FIRST_SERIAL);
  return {
    header,
    titles: head.slice(0, top),
    side,
    values,
    hasStrikesDown,
    term: isDays && !terms.every(isTerm) ? 'days' : 'maturity',
    isMoneyness:
      strikes.every((field) => String(field).endsWith('%')) || /moneyness|spot/i.test(String(corner)),
    isSure: /strike|expir|matur|tenor|moneyness/i.test(String(corner)) || terms.every(tenorYears),
  };
}

function findGrid({ sheet, columns }: Table): Grid | null {
  const roles = columns.map(({ name }) => quoteMeaning(name)?.role ?? '');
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
function refusePrices(records: Field[][]): void {
  const ranges = new Map<Field, [number, number]>();
  for (const [, term, field] of records) {
    const value = roughNumber(field);
    const [low, high] = ranges.get(term) ?? [Infinity, 0];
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
  const strikeOf = (label: Field): Field => {
    const share = roughNumber(label);
    return isMoneyness && spot ? Number((spot * (share > 5 ? share / 100 : share)).toPrecision(12)) : label;
  };
  const others = header.fields.flatMap((field, i) =>
    i !== side && field !== '' && !values.includes(i) ? [i] : [],
  );
  const records: Field[][] = [];
  for (const { fields, line } of table.sheet.rows()) {
    if (line <= header.line || !isLabel(fields[side] ?? '')) continue;
    for (const i of values.filter((each) => !isMissing(fields[each] ?? ''))) {
      const [strike, term] = hasStrikesDown
        ? [fields[side], header.fields[i]]
        : [header.fields[i], fields[side]];
      records.push([strikeOf(strike), term, fields[i], ...others.map((other) => fields[other] ?? '')]);
    }
    if (records.length > MOST_VALUES)
      throw new DataError(`A grid may have up to ${count(MOST_VALUES, 'value')}.`);
  }
  if (!pairsOf(options.units).impliedVol) refusePrices(records);
  const names = ['strike', grid.term, 'implied volatility', ...others.map((i) => header.fields[i])];
  const rows = [names, ...records].map((fields, i): Row => ({ fields, line: i + 1 }));
  const notes = [
    ...table.sheet.notes,
    `The file is a grid, with its strikes ${hasStrikesDown ? 'down the side' : 'across the top'}.`,
  ];
  const { separator, rowName } = table.sheet;
  return {
    ...findTable({ rows: () => rows, hasNames: true, separator, rowName, notes }, MARKET_VOCABULARY),
    preamble: grid.titles,
    header: -1,
  };
}
