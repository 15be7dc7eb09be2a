import { createContext } from '@calfarm/core';
import { readSurface, readSurfaces } from '@calfarm/market-data';
import { HestonPricer, Random } from '@calfarm/numerics';
import { studies } from '@calfarm/studies';
import { formatTime } from '@calfarm/tables';
import { formatSeconds, type Ratio } from '../comparison.ts';
import { summaryOf } from '../verdicts/findings-of.ts';
import { secondsOf, takeTurns } from '../workbench.ts';

const DAY = 86_400_000;
const DAYS = 250;
const RESTARTS = [1, 2, 3, 4];
const DAYS_TO_EXPIRY = [25, 55, 115, 175, 355, 715];
const RATE = 0.03;
const DIVIDEND = 0.015;

/** An index's daily chains of 900 rows, quoted around Heston's prices as its variance wanders. */
function historyLines(): string[] {
  const pricer = new HestonPricer();
  const random = new Random('history');
  const lines = ['underlying,underlying_last,optionroot,type,expiration,quotedate,strike,bid,ask,volume'];
  let spot = 3000;
  let v0 = 0.03;
  for (let day = 0; day < DAYS; day++) {
    const today = Date.UTC(2023, 0, 2) + (day + 2 * Math.floor(day / 5)) * DAY;
    spot = Number((spot * Math.exp(0.01 * random.normal())).toFixed(2));
    v0 *= Math.exp(0.1 * random.normal() - 0.05 * Math.log(v0 / 0.03));
    const model = { v0, kappa: 2, theta: 0.04, xi: 0.7, rho: -0.7 };
    const strikes = Array.from({ length: 75 }, (_, i) => 25 * (Math.round(spot / 25) - 40 + i));
    for (const days of DAYS_TO_EXPIRY) {
      const maturity = days / 365;
      const expiry = formatTime(today + days * DAY);
      const forward = spot * Math.exp((RATE - DIVIDEND) * maturity);
      const discount = Math.exp(-RATE * maturity);
      const logStrikes = strikes.map((strike) => Math.log(strike / forward));
      pricer.timeValues(model, { maturity, logStrikes }).forEach((share, i) => {
        const timeValue = forward * share * (1 + 0.01 * random.normal());
        for (const [type, sign] of [
          ['call', 1],
          ['put', -1],
        ] as const) {
          const mid = discount * (timeValue + Math.max(sign * (forward - strikes[i]), 0));
          const name = `SPX${expiry.slice(2).replaceAll('-', '')}${type[0].toUpperCase()}0${strikes[i]}000`;
          const market = [Math.max(mid - 0.2, 0), mid + 0.2].map((price) => price.toFixed(2));
          lines.push(['SPX', spot, name, type, expiry, formatTime(today), strikes[i], ...market, i].join());
        }
      });
    }
  }
  return lines;
}

/** A whole sweep of a year of chains, on one thread, against reading one day of the file and fitting every day. */
export async function chainHistory(): Promise<Ratio[]> {
  const text = historyLines().join('\n');
  const file = Buffer.from(text);
  const surfaces = await readSurfaces(file);
  const study = studies.find(({ name }) => name === 'surface-fit');
  if (!study?.evaluate) throw new Error('surface-fit is not built in.');
  const { evaluate } = study;
  const fitAll = (): void => {
    for (const surface of surfaces) {
      const context = createContext(surface, 1);
      for (const restart of RESTARTS)
        evaluate({ model: 'heston', weights: 'equal', feller: false, restart }, context);
    }
  };
  const sweep = async (): Promise<void> => {
    const { cells } = await summaryOf({ study: 'surface-fit', seed: 1, params: { restart: RESTARTS } }, [
      text,
    ]);
    if (cells !== DAYS * RESTARTS.length) throw new Error(`The sweep had ${cells} cells.`);
  };
  const [whole, reading, fits] = await takeTurns(1, [
    () => secondsOf(sweep),
    () => secondsOf(() => readSurface(file, { quoteDate: '2023-01-02' })),
    () => secondsOf(fitAll),
  ]);
  return [
    {
      what: `Time of a sweep of ${DAYS} days of chains, with ${RESTARTS.length} restarts`,
      against: 'one reading of the file, and the fits alone',
      ratio: whole / (reading + fits),
      goal: { atMost: 1.2 },
      detail: `${formatSeconds(whole)} against ${formatSeconds(reading)} and ${formatSeconds(fits)}`,
    },
  ];
}
