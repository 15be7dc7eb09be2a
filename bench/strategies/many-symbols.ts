import { readPrices } from '@calfarm/market-data';
import { fastestSeconds, formatPair, type Ratio } from '../comparison.ts';
import { marketFile } from '../verdicts/markets.ts';
import { Workbench } from '../workbench.ts';
import { cells, GRID, smaCross, sweep, TERMS } from './strategies.ts';

const SYMBOLS = 500;
const ROWS = 2520;

/** A whole `calfarm run` on one thread, from the file to the verdicts, against its backtests alone. */
export async function manySymbols(): Promise<Ratio[]> {
  const file = marketFile('rising', SYMBOLS, ROWS).join('\n');
  const all = await readPrices(Buffer.from(file));
  const kernel = fastestSeconds(2, () => all.forEach((data) => sweep(smaCross, data)));
  const spec = { study: smaCross.name, params: { ...TERMS, ...GRID } };
  const { seconds, megabytes } = await Workbench.use((bench) => bench.run(spec, file, 1));
  const what = `sma-cross on ${SYMBOLS} symbols × ${ROWS} rows × ${cells.length} cells`;
  return [
    {
      what: `${what}, with verdicts`,
      against: 'its backtests alone',
      ratio: seconds / kernel,
      goal: { atMost: 1.5 },
      detail: formatPair(seconds, kernel),
    },
    {
      what: 'its peak memory',
      against: '1 GB',
      ratio: megabytes / 1024,
      goal: { atMost: 1 },
      detail: `${Math.round(megabytes)} MB`,
    },
  ];
}
