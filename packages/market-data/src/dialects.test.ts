import { DataError, DAY, formatTime } from '@calfarm/tables';
import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { describeFile, readOne, workbook } from '../test/files.ts';

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

const DATE_STYLES = [
  ({ y, m, d }) => `${y}-${m}-${d}`,
  ({ y, m, d }) => `${y}-${m}-${d}T00:00:00+09:00`,
  ({ y, m, d }) => `${y}${m}${d}`,
  ({ y, m, d }) => `${d}.${m}.${y}`,
  ({ y, m, d }) => `${+m}/${+d}/${y}`,
  ({ y, m, d }) => `${d}/${m}/${y.slice(2)}`,
  ({ y, m, d }) => `${m}-${d}-${y.slice(2)}`,
  ({ y, m, d }) => `${y.slice(2)}/${m}/${d}`,
  ({ y, m, d }) => `${+d}-${MONTHS[m - 1]}-${y.slice(2)}`,
  ({ y, m, d }) => `${MONTHS[m - 1]} ${d}, ${y}`,
  ({ y, m, d }) => `${y}年${+m}月${+d}日`,
  ({ time }) => String(time / 1000),
  ({ time }) => String(time),
  ({ time }) => String(time / DAY + 25_569),
];

const dialects = fc.record({
  date: fc.constantFrom(...DATE_STYLES),
  names: fc.constantFrom(
    ['Date', 'Open', 'Close'],
    ['DATUM', 'Eröffnung', 'Schlusskurs'],
    ['日付', '始値', '終値'],
    ['fecha', 'Apertura', 'Último'],
  ),
  order: fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
  marks: fc.constantFrom(['.', ''], ['.', ','], ['.', "'"], [',', ''], [',', '.'], [',', '\u00a0']),
  currency: fc.constantFrom('#', '$#', '# €'),
  missing: fc.constantFrom('', 'null', '.', '#N/A', '-'),
  separator: fc.constantFrom(',', ';', '\t', '|', ', '),
  quoteAll: fc.boolean(),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  above: fc.constantFrom(
    [],
    [['Price history'], []],
    [
      ['Exported', '2024-01-31'],
      ['Rows', '60'],
    ],
  ),
  below: fc.constantFrom([], [[], ['Source: our desk, 2024']]),
  newestFirst: fc.boolean(),
  container: fc.constantFrom('utf8', 'bom', 'utf16', 'gzip', 'json', 'xlsx'),
});

const histories = fc
  .record({
    start: fc.oneof(fc.integer({ min: -7000, max: -1500 }), fc.integer({ min: 1500, max: 22_000 })),
    cents: fc.array(fc.tuple(fc.integer({ min: 1, max: 3e8 }), fc.integer({ min: -1e4, max: 3e8 })), {
      minLength: 45,
      maxLength: 60,
    }),
  })
  .map(({ start, cents }) =>
    cents
      .map(([open, close], i) => ({ time: (start + i) * DAY, open: open / 100, close: close / 100 }))
      .filter(({ time }) => new Date(time).getUTCDay() % 6 !== 0),
  );

function write(history, dialect) {
  const { marks, separator, container } = dialect;
  const number = (value) =>
    dialect.currency.replace('#', () =>
      value
        .toFixed(2)
        .replace('.', marks[0])
        .replace(/\B(?=(\d{3})+\D)/g, marks[1]),
    );
  const fields = history.map(({ time, open, close }) => {
    const [y, m, d] = formatTime(time).split('-');
    return [
      dialect.date({ y, m, d, time }),
      ...(close === null ? [dialect.missing, dialect.missing] : [number(open), number(close)]),
    ];
  });
  if (dialect.newestFirst) fields.reverse();
  const [header, ...body] = [dialect.names, ...fields].map((row) => dialect.order.map((i) => row[i]));
  if (container === 'json')
    return JSON.stringify(body.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]]))));
  const rows = [...dialect.above, header, ...body, ...dialect.below];
  if (container === 'xlsx') return workbook({ Sheet1: rows });
  const field = (field) => (dialect.quoteAll || field.includes(separator[0]) ? `"${field}"` : field);
  const text = rows.map((row) => row.map(field).join(separator) + dialect.lineEnd).join('');
  if (container === 'gzip') return gzipSync(text);
  return container === 'utf8'
    ? Buffer.from(text)
    : Buffer.from(`\ufeff${text}`, container === 'bom' ? 'utf8' : 'utf16le');
}

test('a series written in any dialect reads back exactly', async () => {
  const property = fc.asyncProperty(histories, dialects, fc.nat(30), async (history, dialect, holiday) => {
    const file = write(history.with(holiday, { ...history[holiday], close: null }), dialect);
    const traded = history.toSpliced(holiday, 1);
    expect(await readOne(file, { spikes: 'keep', splits: 'keep' })).toMatchObject({
      dates: traded.map(({ time }) => formatTime(time)),
      open: traded.map(({ open }) => open),
      close: traded.map(({ close }) => close),
    });
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a damaged file is read to finite numbers or refused with a DataError', async () => {
  const damage = fc.array(fc.tuple(fc.nat(400), fc.constantFrom(...Buffer.from('",;\n\0 -.9e[{'))), {
    maxLength: 6,
  });
  const property = fc.asyncProperty(histories, dialects, damage, async (history, dialect, changes) => {
    const file = Buffer.from(write(history.slice(0, 8), dialect));
    for (const [at, byte] of changes) file[at % file.length] = byte;
    const result = await describeFile(file).catch((error) => error);
    if (result instanceof Error) expect(result).toBeInstanceOf(DataError);
    else expect(Number.isFinite(result.firstClose + result.lastClose + result.periodsPerYear)).toBe(true);
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});
