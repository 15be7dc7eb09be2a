import { mean } from '@calfarm/numerics';
import { count, DAY, dayOf, median, sampledMedian } from '@calfarm/tables';
import type { PriceSeries } from '../types.ts';

const TRADING_DAYS = 252;
const CALENDAR_DAYS = 365;
const YEAR = 365.25 * DAY;
/** Weekly, fortnightly, monthly, quarterly, half-yearly and yearly rows. */
const USUAL_COUNTS = [52, 26, 12, 4, 2, 1];
// Holidays take far less than a third of the rows, once a file covers some months.
const THIN = { share: 2 / 3, leastSpan: 90 * DAY, longBreak: 30 * DAY };

/** The number of rows in a year, as the dates show it. */
export function periodsPerYear({ times }: PriceSeries): number {
  if (!times || times.length < 2) return TRADING_DAYS;
  const gap = sampledMedian(times.length - 1, (row) => times[row + 1] - times[row]);
  if (gap < 0.75 * DAY || isTwiceADay(times)) return barsPerYear(times, gap);
  if (gap < 4.5 * DAY && !isRegular(times, gap))
    return tradesOnWeekends(times) ? CALENDAR_DAYS : TRADING_DAYS;
  // Rows on some days of the week have gaps of several lengths.
  return usualCount(gap) ?? Number((YEAR / meanGap(times, gap)).toPrecision(3));
}

/** The usual gap of a thinly traded series says little about how many rows its year has. */
export function thinWarnings(series: PriceSeries): string[] {
  const { times } = series;
  if (!times || times[times.length - 1] - times[0] < THIN.leastSpan) return [];
  const taken = periodsPerYear(series);
  const longBreak = Math.max(THIN.longBreak, (4 * YEAR) / taken);
  let gaps = 0;
  let span = 0;
  for (let row = 1; row < times.length; row++) {
    const gap = times[row] - times[row - 1];
    if (gap > longBreak) continue;
    gaps++;
    span += gap;
  }
  const found = (YEAR * gaps) / span;
  if (span < THIN.leastSpan || found >= THIN.share * taken) return [];
  const rows = (amount: number): string => count(Number(amount.toFixed(amount < 10 ? 1 : 0)), 'row');
  return [
    `Many rows seem to be missing: a year has about ${rows(found)}, where the usual gap gives ${rows(taken)}. Annual figures that follow the dates take the latter, so set \`periodsPerYear\` if the study has it.`,
  ];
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

const usualCount = (gap: number): number | undefined =>
  USUAL_COUNTS.find((usual) => Math.abs(YEAR / gap / usual - 1) < 0.12);

/** Bars of two to four days, as opposed to a few daily rows around a holiday. */
const isRegular = (times: Float64Array, gap: number): boolean => gap > 1.5 * DAY && times.length > 10;

/** A five-day week may hold Sundays (currencies) or Saturdays (east of UTC), so the rarest weekday decides. */
function tradesOnWeekends(times: Float64Array): boolean {
  const counts = new Int32Array(7);
  for (let row = 0; row < times.length; row++) counts[(((dayOf(times[row]) | 0) % 7) + 7) % 7]++;
  // Day 0 was a Thursday. A short file cannot show every weekday, but can show a weekend.
  if (times[times.length - 1] - times[0] < 14 * DAY) return counts[2] > 0 && counts[3] > 0;
  return Math.min(...counts) > times.length / 21;
}

function barsPerYear(times: Float64Array, gap: number): number {
  const barsOfDay: number[] = [];
  let start = 0;
  for (let row = 1; row <= times.length; row++) {
    if (row < times.length && dayOf(times[row]) === dayOf(times[start])) continue;
    barsOfDay.push(row - start);
    start = row;
  }
  const days = tradesOnWeekends(times) ? CALENDAR_DAYS : TRADING_DAYS;
  // The first and last days may be cut short.
  const wholeDays = barsOfDay.slice(1, -1);
  if (wholeDays.length > 0) return days * median(wholeDays);
  // With no whole day to count, only an overnight break shows that the market ever closes.
  const closesOvernight = barsOfDay.length === 2 && times[barsOfDay[0]] - times[barsOfDay[0] - 1] > DAY / 3;
  return closesOvernight ? days * Math.max(...barsOfDay) : Math.round((days * DAY) / gap);
}
