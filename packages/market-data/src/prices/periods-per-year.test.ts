import { DAY, HOUR, MINUTE } from '@calfarm/tables';
import { expect, test } from 'vitest';
import { lines, readOne } from '../../test/files.ts';
import { periodsPerYear, thinWarnings } from './periods-per-year.ts';

const MONDAY = Date.UTC(2024, 0, 1);
const every = (step, length) => Array.from({ length }, (_, i) => MONDAY + i * step);
const weekdays = (times) => times.filter((time) => new Date(time).getUTCDay() % 6 !== 0);
const inSession = (time) => time % DAY >= 9.5 * HOUR && time % DAY < 16 * HOUR;

test.each([
  ['no dates', null, 252],
  ['trading days', weekdays(every(DAY, 100)), 252],
  ['Sunday to Thursday', weekdays(every(DAY, 100)).map((time) => time - DAY), 252],
  ['every day', every(DAY, 100), 365],
  ['Friday to Monday', every(DAY, 8).slice(4), 365],
  ['weeks', every(7 * DAY, 20), 52],
  [
    'weeks, and lately hours',
    [
      ...every(7 * DAY, 260),
      ...weekdays(every(HOUR, 1200))
        .filter(inSession)
        .map((time) => time + 1820 * DAY),
    ],
    52,
  ],
  ['every third day', every(3 * DAY, 100), 122],
  ['months', Array.from({ length: 20 }, (_, i) => Date.UTC(2024, i, 1)), 12],
  ['hours around the clock', every(HOUR, 500), 365 * 24],
  [
    'two bars a day, from an afternoon to a morning',
    weekdays(every(3 * HOUR, 100))
      .filter(inSession)
      .slice(1, -1),
    252 * 2,
  ],
  ['five-minute bars of a session', weekdays(every(5 * MINUTE, 4000)).filter(inSession), 252 * 78],
])('%s', (_, times, periods) => {
  expect(periodsPerYear({ times: times && Float64Array.from(times) })).toBe(periods);
});

test.each([
  ['trading days', weekdays(every(DAY, 8000)), 5, 252],
  ['hours of a session', weekdays(every(HOUR, 40_000)).filter(inSession), 6, 252 * 6],
  ['two bars a day', weekdays(every(3 * HOUR, 30_000)).filter(inSession), 2, 252 * 2],
])('%s do not depend on where the file starts or on its length', (_, times, rhythm, periods) => {
  for (const gaps of [512 * rhythm, 1024 * rhythm])
    for (let start = 0; start < rhythm; start++)
      expect(periodsPerYear({ times: Float64Array.from(times.slice(start, start + gaps + 1)) })).toBe(
        periods,
      );
});

test.each([
  [[2, 5], 104],
  [[2, 4], 104],
  [[1, 3, 5], 157],
])('the weekdays %j give %i, whatever the length', (days, periods) => {
  const times = every(DAY, 6000).filter((time) => days.includes(new Date(time).getUTCDay()));
  for (const rows of [1201, 1202, 1203, 1204])
    expect(periodsPerYear({ times: Float64Array.from(times.slice(0, rows)) })).toBe(periods);
});

const dayOf = (time) => Math.floor((time - MONDAY) / DAY);
const sessions = (days) => weekdays(every(HOUR, 24 * days)).filter(inSession);

test.each([
  ['one week in three', weekdays(every(DAY, 1050)).filter((time) => dayOf(time) % 21 < 7), 88, '252'],
  ['hours of one day a week', sessions(700).filter((time) => dayOf(time) % 7 === 0), 316, '1,512'],
  ['years with gaps', [0, 1, 2, 3, 4, 7, 10].map((year) => Date.UTC(2000 + year, 0, 1)), 0.6, '1'],
])('a file of %s is called thin', async (_, times, found, taken) => {
  const file = lines('date,close', ...times.map((time) => `${new Date(time).toISOString()},1`));
  expect((await readOne(file)).warnings).toEqual([
    expect.stringContaining(`about ${found} rows, where the usual gap gives ${taken} row`),
  ]);
});

test.each([
  ['trading days with a holiday each week', weekdays(every(DAY, 700)).filter((_, i) => i % 5 !== 2)],
  ['two years that lie far apart', weekdays(every(DAY, 3650)).filter((time) => dayOf(time) % 3285 < 365)],
  ['a few days around a closure', every(DAY, 30).filter((_, i) => i < 5 || i > 25)],
  ['hours of a session', sessions(400)],
  ['twice a week', every(DAY, 700).filter((time) => [1, 3].includes(dayOf(time) % 7))],
  ['months', Array.from({ length: 20 }, (_, i) => Date.UTC(2024, i, 1))],
  ['years', Array.from({ length: 5 }, (_, i) => Date.UTC(2020 + i, 0, 1))],
])('a file of %s is not called thin', (_, times) => {
  expect(thinWarnings({ times: Float64Array.from(times) })).toEqual([]);
});
