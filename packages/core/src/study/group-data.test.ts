import { readPrices } from '@calfarm/market-data';
import { formatTime } from '@calfarm/tables';
import { describe, expect, it } from 'vitest';
import { groupData } from './group-data.ts';

async function seriesOf(symbol, rows, options = {}) {
  const text = ['date,close', ...Object.entries(rows).map((row) => row.join())].join('\n');
  const [series] = await readPrices(Buffer.from(text), options);
  return { ...series, symbol };
}

const daily = (symbol, rows, time = '') =>
  seriesOf(
    symbol,
    Object.fromEntries(Object.entries(rows).map(([day, price]) => [`2024-01-${day}${time}`, price])),
  );
const hourly = (symbol, rows, zone, day = 15) =>
  seriesOf(
    symbol,
    Object.fromEntries(
      Object.entries(rows).map(([hour, price]) => [`2024-01-${day}T${hour}:00:00${zone}`, price]),
    ),
  );
const joined = async (study, ...series) => groupData(study, await Promise.all(series), 'label');
const closesOf = ({ assets }) => assets.map(({ close }) => [...close]);

describe('a basket', () => {
  const early = daily('A', { 15: 10, 16: 11, 18: 12 });
  const late = daily('B', { 16: 20, 17: 21, 18: 22, 19: 23 }, 'T16:00:00');

  it('keeps every date of any asset, and a pair only the common ones', async () => {
    const all = await joined({ assets: 'all' }, early, late);
    expect(closesOf(all)).toEqual([
      [10, 11, 11, 12, NaN],
      [NaN, 20, 21, 22, 23],
    ]);
    expect([...all.assets[0].missing]).toEqual([0, 0, 1, 0, 0]);
    expect(closesOf(await joined({ assets: 2 }, early, late))).toEqual([
      [11, 12],
      [20, 22],
    ]);
  });

  it('joins intraday rows by the instant, on the clock of the first', async () => {
    const london = hourly('A', { 14: 10, 15: 11, 16: 12 }, '+00:00');
    const paris = hourly('B', { 14: 20, 15: 21, 16: 22 }, '+01:00');
    const pair = await joined({ assets: 2 }, paris, london);
    expect(closesOf(pair)).toEqual([
      [21, 22],
      [10, 11],
    ]);
    expect([...pair.assets[1].times].map(formatTime)).toEqual(['2024-01-15T15:00:00', '2024-01-15T16:00:00']);
    expect((await joined({ assets: 'all' }, paris, london)).times).toHaveLength(4);
    const unknown = await joined({ assets: 2 }, paris, hourly('C', { 14: 1, 15: 1.1 }, ''));
    expect(unknown.warnings[0]).toMatch(/times of C have no time zone/);
  });

  it('refuses daily rows beside intraday ones', async () => {
    await expect(joined({ assets: 'all' }, early, hourly('B', { 14: 20, 15: 21 }, ''))).rejects.toThrow(
      /Set `bar` to 1d/,
    );
  });

  it('puts the notes of many assets into a few', async () => {
    const series = await early;
    const many = Array.from({ length: 100 }, (_, i) => ({
      ...series,
      symbol: `S${i}`,
      notes: [
        'The same.',
        `The close is column "S${i}".`,
        `Skipped ${i + 2} rows (lines 1, ${i} and ${i + 5}).`,
      ],
    }));
    expect((await joined({ assets: 'all' }, ...many)).notes).toEqual([
      'The same.',
      'S0: The close is column "S0". Likewise S1, S2, S3, S4, S5 and 94 more.',
      expect.stringMatching(/^S0: Skipped 2 rows.*94 more\.$/),
    ]);
  });
});

describe('an input', () => {
  const fearOf = async (...series) => [...(await joined({ inputs: ['fear'] }, ...series)).inputs.fear];

  it('gives each row its latest value, and NaN before its first', async () => {
    const data = daily('A', { 15: 10, 16: 11, 17: 12, 18: 13 });
    expect(await fearOf(data, daily('V', { 16: 5, 18: 6 }, 'T16:15:00'))).toEqual([NaN, 5, 5, 6]);
  });

  it("keeps a day's close from the rows within that day", async () => {
    const data = hourly('A', { 10: 10, 11: 11 }, '', 16);
    expect(await fearOf(data, daily('V', { 12: 4, 15: 5, 16: 6 }))).toEqual([5, 5]);
  });

  it('is matched by the instant', async () => {
    const data = hourly('A', { 14: 10, 15: 11 }, '+01:00');
    expect(await fearOf(data, hourly('V', { 13: 4, 14: 5, 15: 6 }, '+00:00'))).toEqual([4, 5]);
  });
});
