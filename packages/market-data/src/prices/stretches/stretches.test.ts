import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../options.ts';
import { readPrices } from '../../read.ts';
import { cutTable } from './cut-table.ts';
import { readStretch, symbolPlace } from './read-stretch.ts';
import { Seams } from './seams.ts';

const [SYMBOLS, DAYS] = [12, 60];
const LAST = SYMBOLS * DAYS - 1;

/** Null if it has to be read whole. */
async function readInStretches(bytes, request = {}, blockBytes = 4000) {
  const head = bytes.subarray(0, 12_000);
  const place = await symbolPlace(head, request);
  if (!place) return null;
  const blocks = Array.from({ length: Math.ceil(bytes.length / blockBytes) }, (_, i) =>
    bytes.subarray(i * blockBytes, (i + 1) * blockBytes),
  );
  const stretches = await cutTable(blocks, place);
  const seams = new Seams(stretches);
  const [series, refused, empty] = [[], [], []];
  for (const [i, { start, length, firstLine }] of stretches.entries()) {
    const read = await readStretch(
      head,
      { bytes: bytes.subarray(start, start + length), firstLine },
      request,
    );
    if (!read || !seams.add(i, read.seam)) return null;
    series.push(...read.series);
    refused.push(...read.refused);
    empty.push(...read.empty);
  }
  series[0]?.warnings.push(...seams.warnings());
  const leftOut = [...refused, ...empty].map(({ symbol, reason }) => [symbol, reason]);
  return stretches.length > 1 && series.length > 0 ? { series, leftOut } : null;
}

async function readWhole(bytes, request = {}) {
  const leftOut = [];
  const leaveOut = (...told) => leftOut.push(told);
  return { series: await readPrices(bytes, request, { ...DEFAULT_LIMITS, leaveOut }), leftOut };
}

const DATES = {
  iso: (y, m, d) => `${y}-${m}-${d}`,
  dayFirst: (y, m, d) => `${d}/${m}/${y}`,
  monthFirst: (y, m, d) => `${m}/${d}/${y}`,
  digits: (y, m, d) => `${y}${m}${d}`,
  zoned: (y, m, d) => `${y}-${m}-${d}T16:00:00+01:00`,
  seconds: (y, m, d) => String(Date.UTC(y, m - 1, d) / 1000),
  shortYear: (y, m, d) => `${d}.${m}.${y.slice(2)}`,
  serial: (y, m, d) => String(Date.UTC(y, m - 1, d) / 864e5 + 25569),
};
const NUMBERS = {
  point: (value) => value.toFixed(2),
  comma: (value) => value.toFixed(2).replace('.', ','),
  whole: (value) => value.toFixed(0),
  threePlaces: (value) => value.toFixed(3),
  commaAndThreePlaces: (value) => value.toFixed(3).replace('.', ','),
  thousands: (value) => `${value.toFixed(0)},500`,
  dollars: (value) => `$${value.toFixed(2)}`,
};

function rowOf(row, { date = 'iso', number = 'point' }) {
  const day = new Date(Date.UTC(2021, 0, 1 + (row % DAYS))).toISOString().slice(0, 10).split('-');
  const price = 100 + 20 * Math.sin(row / 9);
  return [DATES[date](...day), `S${Math.floor(row / DAYS)}`, ...[price, price + 0.7].map(NUMBERS[number])];
}

const ofSymbolAt = (rows, at) => rows.slice(at - (at % DAYS), at - (at % DAYS) + DAYS);
const fill = (column, text) => (rows, at) => ofSymbolAt(rows, at).forEach((row) => (row[column] = text));
const restyle = (style) => (rows, at) =>
  ofSymbolAt(rows, at).forEach((row, day) => row.splice(0, 4, ...rowOf(at - (at % DAYS) + day, style)));

const EDITS = {
  'a missing price': (rows, at) => (rows[at][3] = 'n/a'),
  'an unreadable price': (rows, at) => (rows[at][3] = 'twelve'),
  'a negative price': (rows, at) => (rows[at][3] = '-5'),
  'an unreadable date': (rows, at) => (rows[at][0] = 'soon'),
  'a repeated date': (rows, at) => (rows[at][0] = rows[at - 1][0]),
  'a mistyped symbol': (rows, at) => (rows[at][1] = 'TYPO'),
  'an empty symbol': (rows, at) => (rows[at][1] = ''),
  'a blank line': (rows, at) => (rows[at].length = 0),
  'a short line': (rows, at) => rows[at].pop(),
  'a long line': (rows, at) => rows[at].push('7'),
  'a cell of two lines': (rows, at) => (rows[at][2] = '"1\n2"'),
  'a second header': (rows, at) => rows[at].splice(0, 4, 'date', 'symbol', 'open', 'close'),
  'a footer': (rows) => rows.push(['Total', 'all', '', '']),
  'a symbol without prices': fill(3, ''),
  'a symbol without opens': fill(2, ''),
  'a symbol without dates': fill(0, ''),
  'a symbol that comes again': fill(1, 'S0'),
  'a symbol that comes again in small letters': fill(1, 's0'),
  ...Object.fromEntries(Object.keys(DATES).map((date) => [`${date} dates`, restyle({ date })])),
  ...Object.fromEntries(Object.keys(NUMBERS).map((number) => [`${number} numbers`, restyle({ number })])),
};

function table({ edits = [], lineEnd = '\n', ...style } = {}) {
  const rows = Array.from({ length: LAST + 1 }, (_, row) => rowOf(row, style));
  for (const [name, at] of edits) EDITS[name](rows, at);
  const lines = [['date', 'symbol', 'open', 'close'], ...rows].map((row) => row.join(';') + lineEnd);
  return Buffer.from(lines.join(''));
}

test.each([
  ...['iso', 'dayFirst', 'monthFirst', 'digits', 'zoned', 'seconds'].map((date) => [{ date }, {}]),
  [{ number: 'comma', lineEnd: '\r\n' }, {}],
  [{}, { from: '2021-01-20', bar: '1w' }],
  ...[
    'a missing price',
    'an unreadable price',
    'a mistyped symbol',
    'a footer',
    'a symbol without prices',
  ].map((name) => [{ edits: [[name, 500]] }, {}]),
])('stretches give what the whole file gives: %j, %j', async (form, request) => {
  const bytes = table(form);
  expect(await readInStretches(bytes, request)).toEqual(await readWhole(bytes, request));
});

test.each([
  [{ edits: [['a symbol that comes again', 700]] }, {}],
  [{ edits: [['a symbol that comes again in small letters', 700]] }, {}],
  [{ edits: [['comma numbers', 700]] }, {}],
  [{ edits: [['a cell of two lines', 400]] }, {}],
  [{ date: 'dayFirst', edits: [['monthFirst dates', 700]] }, {}],
  [{ date: 'serial' }, {}],
  [{}, { symbol: 'S3' }],
])('what one stretch cannot settle is left to the whole file: %j, %j', async (form, request) => {
  expect(await readInStretches(table(form), request)).toBeNull();
});

test('seconds since 1970 are not taken for the hours that the first date of every symbol looks like', async () => {
  const days = [0, 1, 2, 3, 4, 5].map((day) => Date.UTC(2022, 2, 1 + day) / 1000);
  const lines = Array.from({ length: 2000 }, (_, i) => days.map((day, row) => `${day},S${i},${10 + row}\n`));
  const { series } = await readWhole(Buffer.from(`date,symbol,close\n${lines.flat().join('')}`));
  expect([...series[0].times]).toEqual(days.map((day) => 1000 * day));
});

test('a table in the order of its dates is not cut', async () => {
  const [header, ...lines] = table().toString().trim().split('\n');
  expect(await symbolPlace(Buffer.from([header, ...lines.sort()].join('\n')), {})).toBeNull();
});

test('whatever a table holds, stretches give the same or nothing', async () => {
  const oneOf = (choices) => fc.constantFrom(...Object.keys(choices));
  const form = fc.record({
    date: fc.oneof(fc.constant('iso'), oneOf(DATES)),
    number: fc.oneof(fc.constant('point'), oneOf(NUMBERS)),
    lineEnd: fc.constantFrom('\n', '\r\n'),
    edits: fc.array(fc.tuple(oneOf(EDITS), fc.noBias(fc.integer({ min: 1, max: LAST }))), { maxLength: 3 }),
  });
  let inStretches = 0;
  await fc.assert(
    fc.asyncProperty(form, fc.integer({ min: 1000, max: 6000 }), async (form, blockBytes) => {
      const bytes = table(form);
      const read = await readInStretches(bytes, {}, blockBytes);
      if (read) expect(read).toEqual(await readWhole(bytes));
      if (read) inStretches++;
    }),
    { numRuns: 200 },
  );
  expect(inStretches).toBeGreaterThan(40);
});
