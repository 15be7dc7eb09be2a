import { mean } from '@calfarm/numerics';
import { DAY, dayOf, HOUR, isWeekend, median, sampledMedian } from '@calfarm/tables';
import type { PriceSeries } from '../types.ts';

const TRADING_DAYS = 252;
const CALENDAR_DAYS = 365;
const SIX_DAY_WEEKS = 313;
const YEAR = 365.25 * DAY;
/** Weekly, fortnightly, monthly, quarterly, half-yearly and yearly rows. */
const USUAL_COUNTS = [52, 26, 12, 4, 2, 1];
const LONG_BREAK = 30 * DAY;
/** The shortest and longest sessions of a market that closes, and New York's for a file with less than one. */
const SESSION = { least: 4 * HOUR, usual: 6.5 * HOUR, most: 17 * HOUR };

/** The number of rows in a year, as the dates show it. */
export function periodsPerYear({ times }: Pick<PriceSeries, 'times'>): number {
  if (!times || times.length < 2) return TRADING_DAYS;
  const gap = sampledMedian(times.length - 1, (row) => times[row + 1] - times[row]);
  if (gap < 0.75 * DAY || isTwiceADay(times)) return unlessCountDiffers(barsPerYear(times, gap), times);
  if (gap < 4.5 * DAY && !isRegular(times, gap)) return unlessCountDiffers(daysPerYear(times), times);
  const usual = USUAL_COUNTS.find((each) => Math.abs(YEAR / gap / each - 1) < 0.12);
  // Rows on some days of the week have gaps of several lengths. Finer rows at one end do not make a year longer.
  return usual ? Math.min(usual, unlessCountDiffers(usual, times)) : rounded(YEAR / meanGap(times, gap));
}

const rounded = (rows: number): number => (rows < 100 ? Number(rows.toPrecision(3)) : Math.round(rows));

/** The rows that a year really has, without long breaks, where that is not within 5% of the usual number. */
function unlessCountDiffers(usual: number, times: Float64Array): number {
  const longBreak = Math.max(LONG_BREAK, (4 * YEAR) / usual);
  let gaps = 0;
  let span = 0;
  for (let row = 1; row < times.length; row++) {
    const gap = times[row] - times[row - 1];
    if (gap > longBreak) continue;
    gaps++;
    span += gap;
  }
  const found = (YEAR * gaps) / span;
  // A part of a year may hold more than its share of the holidays.
  const slack = span > 0.95 * YEAR ? 0.05 : span > 90 * DAY ? 0.2 : Infinity;
  return Math.abs(found / usual - 1) > slack ? rounded(found) : usual;
}

/** With two bars a day only every other gap is short, so the median may be either. */
function isTwiceADay(times: Float64Array): boolean {
  let short = 0;
  let overnight = 0;
  for (let row = 1; row < times.length; row++) {
    const gap = times[row] - times[row - 1];
    if (gap < 0.75 * DAY) short++;
    else if (gap < 1.5 * DAY) overnight++;
  }
  const gaps = times.length - 1;
  return short > 0.4 * gaps && overnight > (gaps - short) / 2;
}

/** Without the long breaks. */
function meanGap(times: Float64Array, usualGap: number): number {
  const gaps = times.subarray(1).map((time, row) => time - times[row]);
  return mean(gaps.filter((gap) => gap <= 4 * usualGap));
}

/** Bars of two to four days, as opposed to a few daily rows around a holiday. */
const isRegular = (times: Float64Array, gap: number): boolean => gap > 1.5 * DAY && times.length > 10;

/** By the days of the week that are traded. A currency's few hours on Sunday do not make one. */
function daysPerYear(times: Float64Array): number {
  const counts = new Int32Array(7);
  for (let row = 0; row < times.length; row++) counts[(((dayOf(times[row]) | 0) % 7) + 7) % 7]++;
  // Day 0 was a Thursday. A short file cannot show every weekday, but can show a weekend.
  if (times[times.length - 1] - times[0] < 14 * DAY)
    return (counts[2] > 0 && counts[3] > 0) || times.every(isWeekend) ? CALENDAR_DAYS : TRADING_DAYS;
  if (Math.min(...counts) > times.length / 21) return CALENDAR_DAYS;
  return counts.filter((rows) => rows > times.length / 9).length === 6 ? SIX_DAY_WEEKS : TRADING_DAYS;
}

function barsPerYear(times: Float64Array, gap: number): number {
  const starts = [0];
  for (let row = 1; row < times.length; row++)
    if (dayOf(times[row]) !== dayOf(times[row - 1])) starts.push(row);
  const days = daysPerYear(times);
  // The first and last days may be cut short.
  const wholeDays = starts.slice(2).map((end, i) => end - starts[i + 1]);
  if (wholeDays.length > 0) return days * median(wholeDays);
  const night =
    starts.length > 1 && times[starts[1]] - times[starts[1] - 1] > DAY - SESSION.most ? starts[1] : 0;
  const session = night > times.length / 2 ? times.subarray(0, night) : times.subarray(night);
  const length = session[session.length - 1] - session[0] + gap;
  const neverCloses =
    days === CALENDAR_DAYS || length > SESSION.most || (length < SESSION.least && times[0] % DAY === 0);
  if (neverCloses && night === 0) return Math.round((days * DAY) / gap);
  return length < SESSION.least ? Math.round((days * SESSION.usual) / gap) : days * session.length;
}
