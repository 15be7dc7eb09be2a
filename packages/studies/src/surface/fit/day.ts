import type { Conclusion } from '@calfarm/core';
import { byModel, DAYS_PER_YEAR } from '../../contracts/remarks.ts';
import { type Fit, smilesOf } from '../fitting.ts';
import type { SurfaceContext } from '../market.ts';
import type { JudgedFit } from '../remarks.ts';
import type { Findings } from './findings.ts';

/** What one surface adds to a history. */
export interface Day {
  date: string | null;
  spot: number;
  /** Best first. */
  models: JudgedFit[];
  /** At the money, by the best fit. Null outside the quoted expiries. */
  vol30Days: number | null;
  vol1Year: number | null;
}

// A model may be read this factor short of the first expiry, or beyond the last.
const REACH = 2;

/** `quadraticLsvRho` */
const columnOf = (model: string, name: string): string =>
  `${model}-${name}`.replace(/[.-]+(\w)/g, (_, letter: string) => letter.toUpperCase());

/** A group's columns of groups.csv, and its part in the history. The latest day is listed first. */
export function dayOf(
  { models, expiries, quotes }: Findings,
  best: Fit,
  context: SurfaceContext,
): Conclusion {
  const { data } = context;
  const first = expiries[0].maturity;
  const last = expiries[expiries.length - 1].maturity;
  const atTheMoney = (maturity: number): number | null =>
    maturity * REACH < first || maturity > last * REACH
      ? null
      : smilesOf(best, [{ maturity, logStrikes: [0] }], context)[0];
  const levels = { spot: data.spot, vol30Days: atTheMoney(30 / DAYS_PER_YEAR), vol1Year: atTheMoney(1) };
  // The best row holds one model only.
  const several = models.length > 1 ? models.toSorted(byModel) : [];
  const eachModel = [
    ...several.map(({ model, rmse }) => [columnOf(model, 'rmse'), rmse] as const),
    ...several.flatMap(({ model, parameters }) =>
      Object.entries(parameters).map(([name, value]) => [columnOf(model, name), value] as const),
    ),
  ];
  const day: Day = { date: data.quoteDate ?? null, models, ...levels };
  return {
    columns: {
      ...levels,
      quotes: quotes.length,
      atTheMoneyRmse: models[0].atTheMoney?.rmse ?? null,
      withinSpread: models[0].withinSpread,
      ...Object.fromEntries(eachModel),
    },
    carry: day,
    rank: day.date ? Date.parse(day.date) : undefined,
  };
}
