// A user's program, which tarball.test.ts both compiles and runs against the installed package.
import { defineStudy, FarmClient, FarmError, Random, readPrices, runSweep, z, type SweepSpec } from 'calfarm';
import { blackScholesPrice, impliedVolatility, simulateOu, type EuropeanOption } from 'calfarm/numerics';

export const typed = defineStudy({
  name: 'typed',
  params: { rate: z.number() },
  metrics: { last: { description: 'Where a path ends.' } },
  // @ts-expect-error The objective is one of the metrics.
  objective: undefined as 'first' | undefined,
  evaluate({ rate }, { seed }) {
    // @ts-expect-error A parameter has its schema's type.
    rate satisfies string;
    const simulation = { start: 0, steps: [1], scheme: 'exact' } as const;
    return { last: simulateOu({ rate, mean: 0, sigma: 1 }, simulation, new Random(seed))[1] };
  },
});

export async function compare(url: string, prices: Uint8Array) {
  const spec: SweepSpec = { study: 'ewma', params: { decay: { from: 0.9, to: 0.99, count: 4 } } };
  const here = await runSweep({ ...spec, data: 'prices.csv' }, { studyFiles: ['ewma.ts'], threads: 1 });

  const farm = new FarmClient(url);
  const dataset = await farm.upload(prices, 'prices.csv');
  const { id } = await farm.submit({ ...spec, data: { dataset: dataset.id } });
  await farm.wait(id);

  const option: EuropeanOption = { type: 'call', strike: 110, maturity: 1, forward: 100, discount: 0.97 };
  return {
    here,
    there: await farm.summary(id),
    missing: await farm.status('none').catch((error: unknown) => error instanceof FarmError && error.status),
    rows: (await readPrices(prices))[0].close.length,
    volatility: impliedVolatility(option, blackScholesPrice(option, 0.2)),
  };
}
