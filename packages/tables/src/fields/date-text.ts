import { lazy } from '../lazy.ts';
import { calendarDate, DAY, HOUR, MINUTE, weekdayOf } from '../time.ts';
import { fold } from './field.ts';

/** A word that may stand in a date without changing it, such as a weekday. */
const FILLER = 0;

const ENGLISH_MONTHS =
  'january february march april may june july august september october november december';
const ENGLISH_WEEKDAYS = 'monday tuesday wednesday thursday friday saturday sunday';
const FILLERS =
  /^(st|nd|rd|th|of|at|de|del|er|г|года|r|t|[年月日년월일火水木金土화수목금토]+|[一二三四五六]|星期.|周.)$/;
const LOCALES = 'de de-AT fr es pt it nl pl cs sv da nb fi hu ro tr ru uk el id'.split(' ');

const foreignWords = lazy(() => {
  const words = new Map([['mrz', 3]]);
  const add = (text: string, meaning: number): void => {
    for (const word of fold(text).split(/[\d\s.,-]+/)) if (word && !words.get(word)) words.set(word, meaning);
  };
  for (const locale of LOCALES) {
    for (const width of ['long', 'short'] as const) {
      const format = (parts: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
        new Intl.DateTimeFormat(locale, { ...parts, timeZone: 'UTC' });
      // Slavic months change their ending after a day.
      const monthFormats = [format({ month: width }), format({ month: width, day: 'numeric' })];
      const weekday = format({ weekday: width });
      for (let i = 1; i <= 12; i++) {
        for (const month of monthFormats) add(month.format(Date.UTC(2001, i - 1, 1)), i);
        add(weekday.format(Date.UTC(2001, 0, i)), FILLER);
      }
    }
  }
  return words;
});

const thaiMonths = lazy(() =>
  (['long', 'short'] as const).flatMap((month) => {
    const format = new Intl.DateTimeFormat('th', { month, timeZone: 'UTC' });
    return ENGLISH_MONTHS.split(' ').map((english, i) => [format.format(Date.UTC(2001, i, 1)), english]);
  }),
);

/** Thai months are shortened with points inside, as in ม.ค., so they are put into English before words are parted. */
function withoutThaiMonth(text: string): string {
  const month = /[ก-ฮ]/.test(text) && thaiMonths().find(([thai]) => text.includes(thai));
  return month ? text.replace(month[0], ` ${month[1]} `) : text;
}

/** The month (1 to 12) that a folded word names, FILLER, or undefined for a word that no date holds. */
function calendarWord(word: string): number | undefined {
  if (FILLERS.test(word)) return FILLER;
  const abbreviates = (name: string): boolean => word.length >= 3 && name.startsWith(word);
  const month = ENGLISH_MONTHS.split(' ').findIndex(abbreviates) + 1;
  if (month > 0 || ENGLISH_WEEKDAYS.split(' ').some(abbreviates)) return month;
  return foreignWords().get(word);
}

/** A date like 01/02/03, whose order or century only its whole column can tell. */
export interface OpenDate {
  parts: [number, number, number];
  /** Set when a month's name stands between the day and a two-digit year, or the day is left out. */
  named?: 'middle' | 'fixed';
}

export interface Stamp {
  /** The text without its time of day. */
  day: string;
  /** Milliseconds since midnight. NaN for a time that does not exist. */
  clock: number;
  zone: string;
}

const AM_PM = '[ap]\\.? ?m\\.?';
const ZONE = '(?: ?(?:Z|UTC|GMT)?[+-]\\d\\d?(?::?\\d\\d)?)?(?: ?\\(.*\\)|\\[.*\\]| ?[A-Z][A-Z_/]*)?';
/** What separates a time from its date. SAS writes 12MAR2024:09:30. */
const GAP = '(?:^|T|[ ,_]+|(?<=\\d[a-z]{3}\\d{2,4}):)';
const HALF_BEFORE = '(?:(午前|午後|上午|下午|오전|오후) ?)?';
const TIME = `(\\d\\d?)(?:[:h](\\d\\d)(?::(\\d\\d)(?:[.,:](\\d+))?)?|(?=[ -]?${AM_PM}))`;
const HALF_AFTER = `(?:[ -]?(${AM_PM})(?![a-z]))?`;
const CLOCK = new RegExp(`${GAP}${HALF_BEFORE}${TIME}${HALF_AFTER}(${ZONE})( \\d{4})?$`, 'i');
const COMPACT_CLOCK =
  /^(\d{8}|\d{6}|\d{1,4}[-./]\d\d?[-./]\d{1,4})[ T_-]+(\d\d?)\.?(\d\d)(?:\.?(\d\d)(?:[ .]?(\d+))?)?Z?$/;
const ISO_DAY = /^(\d{4})[-./](\d\d)[-./](\d\d)$/;
/** Taiwan counts years from 1912, so 113/03/12 is in 2024. */
const TAIWANESE_DAY = /^(1[0-4]\d)\/(\d\d)\/(\d\d)$/;
const LONGEST_DATE = 100;

export const BUDDHIST_NOTE = 'The years are taken as Buddhist, and are 543 less here.';
export const isBuddhistYear = (year: number): boolean => year >= 2400 && year < 2700;

/** Midnight of a date whose year may be Buddhist, as in Thai files. NaN if there is no such day. */
export const writtenDate = (year: number, month: number, day: number): number =>
  calendarDate(isBuddhistYear(year) ? year - 543 : year, month, day);

/** A day of a week of ISO 8601, whose first week holds 4 January. Monday is 1. */
export function weekDate(year: number, week: number, weekday = 1): number {
  const fourth = calendarDate(year, 1, 4);
  const monday = fourth + (7 * (week - 1) - ((weekdayOf(fourth) + 6) % 7)) * DAY;
  return week >= 1 && monday <= calendarDate(year, 12, 28) ? monday + (weekday - 1) * DAY : NaN;
}

/** Splits a date from its time of day. A zone is noted and never applied. */
export function splitStamp(text: string): Stamp {
  if (text.length > LONGEST_DATE) return { day: '?', clock: NaN, zone: '' };
  const match = text.includes(':') || /\d[ -]?[ap]m$|\dh\d/i.test(text) ? CLOCK.exec(text) : null;
  if (match) {
    const half = match[1] ?? match[6];
    const hour = half ? (Number(match[2]) % 12) + (/^p|[後下후]/i.test(half) ? 12 : 0) : Number(match[2]);
    const day = text.slice(0, match.index) + (match[8] ?? '');
    return { day, clock: clockTime(hour, match[3], match[4], match[5]), zone: match[7] };
  }
  const compact = text.length > 10 ? COMPACT_CLOCK.exec(text) : null;
  if (!compact) return { day: text, clock: 0, zone: '' };
  return {
    day: compact[1],
    clock: clockTime(Number(compact[2]), compact[3], compact[4], compact[5]),
    zone: text.endsWith('Z') ? 'Z' : '',
  };
}

function clockTime(hour: number, minute = '0', second = '0', fraction = ''): number {
  if (hour > 24 || Number(minute) > 59 || Number(second) > 60) return NaN;
  const milliseconds = fraction ? Number(fraction.slice(0, 3).padEnd(3, '0')) : 0;
  return hour * HOUR + Number(minute) * MINUTE + Number(second) * 1000 + milliseconds;
}

/** Midnight of a day, an OpenDate, or NaN. A week, month or quarter stands for its first day. */
export function parseDay(text: string): number | OpenDate {
  const iso = ISO_DAY.exec(text);
  if (iso) return writtenDate(Number(iso[1]), Number(iso[2]), Number(iso[3]));
  const taiwanese = TAIWANESE_DAY.exec(text);
  if (taiwanese) return writtenDate(1911 + Number(taiwanese[1]), Number(taiwanese[2]), Number(taiwanese[3]));
  const plain = fold(withoutThaiMonth(text)).replace(/^'|z$|(?<=-\d\d-\d\d)[+-]\d\d:\d\d$/g, '');
  const period = /^(\d{4})[ -]?([qm])(\d\d?)$/.exec(plain.replace(/^(q\d)[ -](\d{4})$/, '$2$1'));
  if (period) return writtenDate(+period[1], period[2] === 'q' ? 3 * +period[3] - 2 : +period[3], 1);
  const week = /^(\d{4})[ /-]?w(?:eek|k)? ?(\d\d?)(?:-?([1-7]))?$/.exec(
    plain.replace(/^(w\d\d?)[ /-](\d{4})$/, '$2$1'),
  );
  if (week) return weekDate(+week[1], +week[2], +(week[3] ?? 1));
  const numbers = plain.match(/\d+/g) ?? [];
  const words = plain.match(/[^\d\s.,/'()-]+/g) ?? [];
  if (words.length === 0 && /^\d{6}(\d\d)?$/.test(plain)) return compactDay(plain);
  if (!mayBeDate(plain, numbers, words)) return NaN;
  const meanings = words.map(calendarWord);
  if (meanings.includes(undefined)) return NaN;
  // The last, because the French and Spanish Tuesday is also "mar".
  const month = meanings.findLast((meaning) => meaning !== FILLER);
  return month ? namedDay(numbers, month, /^\d/.test(plain)) : numberedDay(numbers, plain);
}

/** Turns away DGS10, "1. open" and 0.36K before the costly list of foreign months is made. */
function mayBeDate(text: string, numbers: string[], words: string[]): boolean {
  if (numbers.length > 3 || words.length > 4 || numbers.some(({ length }) => length === 3 || length > 4))
    return false;
  if (numbers.length === 1) return /\d{4}|^[^\d\s]+[ '/-]+\d\d$/.test(text);
  return numbers.length === 3 || (numbers.length === 2 && !/\d\.\d|\d,\d\d?(?!\d)/.test(text));
}

function compactDay(digits: string): number | OpenDate {
  const at = (start: number, end?: number): number => Number(digits.slice(start, end));
  const yearFirst = digits.length === 8 ? writtenDate(at(0, 4), at(4, 6), at(6)) : NaN;
  return Number.isNaN(yearFirst) ? { parts: [at(0, 2), at(2, 4), at(4)] } : yearFirst;
}

function namedDay(numbers: string[], month: number, startsWithNumber: boolean): number | OpenDate {
  if (numbers.length > 2) return NaN;
  const [day, year] = numbers.length === 1 ? ['1', numbers[0]] : numbers;
  if (day.length === 4) return writtenDate(Number(day), month, Number(year));
  if (year.length === 4) return writtenDate(Number(year), month, Number(day));
  const named = startsWithNumber && numbers.length === 2 ? 'middle' : 'fixed';
  return { parts: [Number(day), month, Number(year)], named };
}

function numberedDay(numbers: string[], text: string): number | OpenDate {
  const [first, second, third] = numbers.map(Number);
  if (numbers.length === 3 && !/\d,\d/.test(text)) {
    if (numbers[0].length === 4) return writtenDate(first, second, third);
    return numbers[1].length <= 2 && numbers[2].length > 1 ? { parts: [first, second, third] } : NaN;
  }
  if (numbers.length !== 2 || !/\d ?[-/年년] ?\d/.test(text)) return NaN;
  return numbers[0].length === 4 ? writtenDate(first, second, 1) : writtenDate(second, first, 1);
}

/** Whether text is a date under some reading. Bare numbers are judged by their column instead. */
export function isDateText(text: string): boolean {
  if (!/[\d０-９]/.test(text) || /^-?[\d.]*$/.test(text.replace(/^\d+\.\d\d?\.\d+\.?$/, 'date')))
    return false;
  const day = parseDay(splitStamp(text).day);
  return typeof day === 'number' ? !Number.isNaN(day) : Math.min(day.parts[0], day.parts[1]) <= 12;
}

/** Whether text is a time of day with no date. */
export const isClockText = (text: string): boolean => text.includes(':') && splitStamp(text).day === '';
