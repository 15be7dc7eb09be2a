import { lazy } from '../lazy.ts';
import { fold } from './cell.ts';

/** A word that may stand in a date without changing it, such as a weekday. */
export const FILLER = 0;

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
export function withoutThaiMonth(text: string): string {
  const month = /[ก-ฮ]/.test(text) && thaiMonths().find(([thai]) => text.includes(thai));
  return month ? text.replace(month[0], ` ${month[1]} `) : text;
}

/** The month (1 to 12) that a folded word names, FILLER, or undefined for a word that no date holds. */
export function calendarWord(word: string): number | undefined {
  if (FILLERS.test(word)) return FILLER;
  const abbreviates = (name: string): boolean => word.length >= 3 && name.startsWith(word);
  const month = ENGLISH_MONTHS.split(' ').findIndex(abbreviates) + 1;
  if (month > 0 || ENGLISH_WEEKDAYS.split(' ').some(abbreviates)) return month;
  return foreignWords().get(word);
}
