// A small sweep for any study, made from what the study declares.
import { Grid, spreadPositions } from '@calfarm/core';
import { Random } from '@calfarm/numerics';
import { priceFile, symbolsFile } from './run-study.ts';

/** Prices that revert to a mean and whose volatility clusters, so that every model has something to fit. */
function sampleBars(rows = 900, seed = 1) {
  const random = new Random('sample prices', seed);
  const open = [];
  const close = [];
  let level = 0;
  let logVolatility = 0;
  const move = (share) =>
    100 * Math.exp((level = 0.99 * level + 0.012 * share * Math.exp(logVolatility) * random.normal()));
  for (let row = 0; row < rows; row++) {
    logVolatility = 0.96 * logVolatility + 0.12 * random.normal();
    open.push(move(0.4));
    close.push(move(0.9));
  }
  return { open, close };
}

export const samplePrices = (rows?, seed?) => priceFile(sampleBars(rows, seed));

function sampleSurface() {
  const quotes = [0.25, 0.5, 1].flatMap((maturity) =>
    [80, 90, 100, 110, 120].map((strike) => {
      const moneyness = Math.log(strike / 100) / Math.sqrt(maturity);
      return [maturity, strike, 0.2 - 0.1 * moneyness + 0.1 * moneyness ** 2, 100, 0.02, 0];
    }),
  );
  return ['maturity,strike,impliedVol,spot,rate,dividend', ...quotes].join('\n');
}

export function sampleFile(study) {
  if (study.assets) return symbolsFile({ A: sampleBars(), B: sampleBars(900, 2) });
  if (study.data === 'surface') return sampleSurface();
  return study.data === 'series' || study.data === 'open-close' ? samplePrices() : undefined;
}

/** The study's starter, with each axis thinned to at most `values` values. */
export function sampleParams(study, values = 3) {
  const axes = new Grid(study.starter).axes.map((axis) => [
    axis.name,
    spreadPositions(axis.size, values).map(axis.at),
  ]);
  return { ...study.starter, ...Object.fromEntries(axes) };
}

/** Files of few prices and many bytes, which together are enough to be read in parts. */
export const bulkyFiles = (count = 20) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, i) => [
      `p${i}.csv`,
      samplePrices(300, i + 1).replaceAll(/(?<=.)$/gm, (_, at, text) =>
        at === text.indexOf('\n') ? ',remark' : `,${'x'.repeat(3000)}`,
      ),
    ]),
  );

/** One file of that kind, which gives these symbols one after another. */
export function bulkyTable(symbols = Array.from({ length: 20 }, (_, i) => `S${i}`), rows = 2000) {
  const lines = symbols.flatMap((symbol, i) =>
    sampleBars(rows, i + 1).close.map((close, row) => {
      const date = new Date(Date.UTC(1970, 0, 1 + i * rows + row)).toISOString().slice(0, 10);
      return `${date},${symbol},${close},${'x'.repeat(450)}\n`;
    }),
  );
  return `date,symbol,close,remark\n${lines.join('')}`;
}
