import type { OptionSurface } from '../types.ts';

/** A holiday's copy may be of the day's last moments, when the spot had closed and the quotes still moved. */
const DRIFT = 0.02;

function repeats(day: OptionSurface, before: OptionSurface): boolean {
  const [values, earlier] = [day, before].map(({ price, impliedVol }) => price ?? impliedVol ?? []);
  const byStrike = new Map<number, number[]>();
  before.strike.forEach((strike, i) => byStrike.set(strike, [...(byStrike.get(strike) ?? []), earlier[i]]));
  const slack = day.price && day.spot === before.spot ? DRIFT : 0;
  const same = day.strike.filter((strike, i) =>
    byStrike.get(strike)?.some((value) => Math.abs(value - values[i]) <= slack * value),
  );
  return same.length > day.strike.length / 2;
}

/** Gives a note to each day whose quotes are mostly those of the day before, as vendors fill holidays. Returns them. */
export function noteRepeats(days: OptionSurface[]): string[] {
  return days.slice(1).flatMap((day, i) => {
    const before = days[i];
    if (!day.quoteDate || !before.quoteDate || day.quoteDate <= before.quoteDate || !repeats(day, before))
      return [];
    const note = `The quotes of ${day.quoteDate} repeat those of ${before.quoteDate}, as on a holiday.`;
    if (!day.notes.includes(note)) day.notes.unshift(note);
    return [note];
  });
}
