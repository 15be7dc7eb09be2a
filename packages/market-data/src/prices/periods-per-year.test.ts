import { DAY, HOUR, MINUTE } from '@calfarm/tables';
import { expect, test } from 'vitest';
import { periodsPerYear } from './periods-per-year.ts';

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

const session = (day, minutes) => every(MINUTE, minutes).map((time) => time + day * DAY + 9.5 * HOUR);
const but = (isLeftOut, times) => times.filter((time, i) => !isLeftOut(dayOf(time), i));

test.each([
  ['one session of minutes', session(0, 390), 252 * 390],
  ['a session and the start of the next', [...session(0, 390), ...session(1, 30)], 252 * 390],
  ['an hour of a session', session(0, 60), 252 * 390],
  ['a session with a break for lunch', but((_, i) => i >= 120 && i < 210, session(0, 330)), 252 * 240],
  ['a session across midnight in UTC', session(0, 360).map((time) => time + 13.5 * HOUR), 252 * 360],
  ['a Saturday of minutes', every(MINUTE, 600).map((time) => time + 5 * DAY), 365 * 1440],
  ['a weekday around the clock', every(MINUTE, 1440), 252 * 1440],
  ["a currency's hours in UTC", weekdays(every(HOUR, 20_000)).map((time) => time - 2 * HOUR), 252 * 24],
  ['six days a week', but((day) => day % 7 === 5, every(DAY, 800)), 313],
  ['a month of six days a week', but((day) => day % 7 === 5, every(DAY, 30)), 313],
  ['a holiday each week', but((day) => day % 7 === 2, weekdays(every(DAY, 700))), 209],
  ['one week in three', but((day) => day % 21 >= 7, weekdays(every(DAY, 1050))), 88],
  ['hours of one day a week', but((day) => day % 7 > 0, sessions(700)), 316],
  ['years with gaps', [0, 1, 2, 3, 4, 7, 10].map((year) => Date.UTC(2000 + year, 0, 1)), 0.6],
  ['two years that lie far apart', but((day) => day % 3285 >= 365, weekdays(every(DAY, 3650))), 252],
  [
    'four months with two weeks of holidays',
    but((day) => day >= 28 && day < 42, weekdays(every(DAY, 120))),
    252,
  ],
])('a year of %s', (_, times, rows) => {
  expect(periodsPerYear({ times: Float64Array.from(times) }) / rows).toBeCloseTo(1, 2);
});
