// What the lines above a table say of its quotes.
import {
  DateColumn,
  HOUR,
  isDateText,
  parseDateFormat,
  parseNumber,
  splitStamp,
  type Table,
} from '@calfarm/tables';
import { US_OPEN } from './trading-days.ts';

export const titlesOf = ({ preamble, header }: Table): string[] =>
  preamble.filter((_, i) => i !== header).map(({ fields }) => fields.join(' '));

const DAY_TEXT = '[a-z]+\\.? \\d\\d?,? \\d{4}|\\d\\d?[ -][a-z]+[ -]\\d{4}|\\d+[-/.]\\d\\d?[-/.]\\d+';
const CLOCK_TEXT = '(?:[\\s,@T]|at)+(\\d\\d?:\\d\\d(?::\\d\\d)?(?: ?[ap]m)?) ?(?:([ECMP])[SD]?T\\b)?';
const STAMP = new RegExp(
  `(?:^|(?<!(?:expir\\w*|maturity)\\W*)\\bdate\\W+|as of\\W+|quotes? for \\S+ on )(${DAY_TEXT})(?:${CLOCK_TEXT})?`,
  'i',
);

export interface TitleStamp {
  stamp: number;
  open?: number;
}

/** From a title like "Date: January 7, 2024 at 10:52 AM EST". An American time zone tells when the market opens. */
export function titleStamp(
  titles: string[],
  dateFormat: string | undefined,
  { isUs, isNeeded }: Record<'isUs' | 'isNeeded', boolean>,
): TitleStamp | null {
  const match = titles.map((title) => STAMP.exec(title)).find((each) => each && isDateText(each[1]));
  if (!match) return null;
  const [, day, clock = '', zone] = match;
  const column = new DateColumn(parseDateFormat(dateFormat ?? '') ?? undefined);
  column.add(day);
  // thinkorswim writes the month first wherever it runs. A date that only lends its time may be read either way.
  const isMonthFirst = !isNeeded || (isUs && /^quote/i.test(match[0]));
  const stamp = column.finish(isMonthFirst ? 'MDY' : undefined).times[0] + (splitStamp(clock).clock || 0);
  if (Number.isNaN(stamp)) return null;
  return { stamp, open: zone ? US_OPEN - 'ECMP'.indexOf(zone.toUpperCase()) * HOUR : undefined };
}

const LABELLED_SPOT = /\b(?:last|spot|underlying)(?: price| value)?[:=\s]+\$?(\d[\d.,]*\d)/i;
/** CBOE's older title is a name, a price and its change: "SPX (S&P 500 INDEX),2684.79,+2.17". */
const BARE_SPOT = /^\S+ \(.*\) (\d[\d.]*) [+-]?[\d.]+ *$/;

/** NaN if they give none. */
export function titleSpot(titles: string[]): number {
  // thinkorswim has a small table of its own for the underlying, which starts with the last price.
  const below = (i: number): RegExpExecArray | null =>
    /^underlying *$/i.test(titles[i - 2] ?? '') && /^last\b/i.test(titles[i - 1])
      ? /^(\d[\d.,]*)/.exec(titles[i])
      : null;
  const spots = titles.map(
    (title, i) => (LABELLED_SPOT.exec(title) ?? BARE_SPOT.exec(title) ?? below(i))?.[1],
  );
  const number = parseNumber(spots.find(Boolean) ?? '');
  return number && number.undecided !== ',' && number.value > 0 ? number.value : NaN;
}
