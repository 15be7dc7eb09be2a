import { xyChart } from '@calfarm/charts';
import {
  type Chart,
  type Conclusion,
  defineStudy,
  formatList,
  formatNumber,
  type GroupResults,
  InputError,
  type Params,
  type Study,
} from '@calfarm/core';
import { flatCarry, pricedModel } from '@calfarm/models';
import {
  type Carry,
  type Dynamics,
  impliedSmiles,
  methodFor,
  priceContracts,
  type PricingMethod,
} from '@calfarm/numerics';
import * as z from 'zod';
import {
  checkContract,
  type ContractCell,
  type ContractMetric,
  contractMetrics,
  contractParams,
  metricsOf,
  NO_PRICE,
  SECONDS_BY_METHOD,
  termsOf,
} from '../../contracts/contract.ts';
import {
  daysText,
  disagreementSentences,
  errorWarnings,
  labelOf,
  priceSentence,
  sweepCharts,
} from '../../contracts/remarks.ts';
import { type ChosenModels, defineModelStudy, ownName } from '../model-study.ts';

const yearly = z.number().min(-1).max(1).default(0);

const marketParams = {
  spot: z.number().positive().describe("Today's price, at which the model's first state starts."),
  rate: yearly.describe('The interest rate, continuously compounded: 0.05 is 5%.'),
  dividend: yearly.describe('The dividend yield, continuously compounded.'),
};

type Cell = ContractCell & z.output<z.ZodObject<typeof marketParams>> & { model: string };

const METHODS: Record<PricingMethod, string> = {
  fourier: 'Fourier inversion',
  grid: 'finite differences',
  paths: 'Sobol paths',
};

// For a first sweep. Any other parameter starts in the middle of its bounds.
const USUAL: Partial<Params> = { v0: 0.04, kappa: 2, theta: 0.05, xi: 0.6, rho: -0.7 };

const MOST_ROWS = 50_000;
const SMILE_POINTS = 41;

/** The model's values that the cell gives. */
const valuesIn = (cell: Cell, names: string[]): Record<string, number> =>
  Object.fromEntries(
    Object.entries(cell).filter(([name, value]) => names.includes(name) && value !== undefined),
  ) as Record<string, number>;

function pricingOf(cell: Cell, chosen: ChosenModels): { dynamics: Dynamics; carry: Carry } {
  const priced = pricedModel(chosen.named(cell.model));
  const names = priced.parameters.map(({ name }) => name);
  const values = priced.complete(valuesIn(cell, names));
  const missing = names.find((name) => !Object.hasOwn(values, name));
  if (missing !== undefined)
    throw new InputError(`is required by the model ${cell.model}`, `params.${missing}`);
  const fault = priced.faultOf(values);
  if (fault) throw new InputError(fault, 'params.model');
  return {
    dynamics: priced.dynamicsOf(values, cell.spot),
    carry: flatCarry(cell.spot, cell.rate, cell.dividend),
  };
}

const methodOf = (cell: Cell, chosen: ChosenModels): PricingMethod =>
  methodFor(pricingOf(cell, chosen).dynamics, cell) ?? 'grid';

function smileChart(cell: Cell, chosen: ChosenModels): Chart {
  const { dynamics, carry } = pricingOf(cell, chosen);
  const { maturity } = cell;
  const [atTheMoney] = impliedSmiles(dynamics, carry, [{ maturity, logStrikes: [0] }]);
  const reach = Math.min(2 * atTheMoney * Math.sqrt(maturity), 2);
  const logStrikes = Array.from(
    { length: SMILE_POINTS },
    (_, i) => reach * ((1.75 * i) / (SMILE_POINTS - 1) - 1),
  );
  const x = logStrikes.map((k) => carry(maturity).forward * Math.exp(k));
  return xyChart({
    title: `The model's smile at ${daysText(cell)}`,
    caption: 'The implied volatilities of plain European options under the same model.',
    x: { title: 'strike' },
    y: { title: 'implied volatility', percent: true },
    series: [{ name: labelOf(cell.model), x, y: impliedSmiles(dynamics, carry, [{ maturity, logStrikes }]) }],
    rules: cell.strike > x[0] && cell.strike < x[x.length - 1] ? [{ x: cell.strike, label: 'strike' }] : [],
  });
}

function conclude(
  results: GroupResults<Cell, ContractMetric>,
  chosen: ChosenModels,
  needed: string[],
): Conclusion {
  const rows = results.rows(MOST_ROWS).filter(({ error }) => error === null);
  if (rows.length === 0) return {};
  const kinds = new Map(
    rows.map(({ params }) => [JSON.stringify([params.model, termsOf({ ...params, maturity: 1 })]), params]),
  );
  const methods = [...new Set([...kinds.values()].slice(0, 100).map((cell) => methodOf(cell, chosen)))];
  const largestError = results.statistics('priceError').max;
  const idle = Object.keys(valuesIn(rows[0].params, chosen.parameters)).filter(
    (name) => !needed.includes(name),
  );
  const settings = (cell: unknown): string =>
    JSON.stringify(valuesIn(cell as Cell, [...needed, ...Object.keys(marketParams)]));
  return {
    findings: { methods, largestError },
    verdict: [
      priceSentence(results, rows),
      ...disagreementSentences(rows, 'models', settings),
      `The method is ${formatList(methods.map((method) => METHODS[method]))}, with an estimated error of at most ${formatNumber(largestError, 2)}.`,
    ],
    warnings: errorWarnings(rows, (cell) => (cell as Cell).spot),
    notes: idle.length > 0 ? [`No price depends on ${formatList(idle)}: the forward sets the drift.`] : [],
    charts: () => sweepCharts(results, rows),
  };
}

function define(chosen: ChosenModels): Study {
  chosen.refuseClashes(Object.keys({ ...marketParams, ...contractParams, ...contractMetrics }), ownName);
  const parameters = chosen.models.flatMap((model) => pricedModel(model).parameters);
  const needed = [...new Set(parameters.map(({ name }) => name))];
  const value = (name: string): [string, z.ZodOptional<z.ZodNumber>] => [
    name,
    z
      .number()
      .optional()
      .describe(needed.includes(name) ? `The model's ${name}.` : 'Not needed: no price depends on it.'),
  ];
  const middle = ({ low, high }: { low: number; high: number }): number =>
    Number((low > 0 ? Math.sqrt(low * high) : (low + high) / 2 || 0).toPrecision(2));
  return defineStudy({
    name: 'model-price',
    description:
      'European, American, barrier and Asian options and their Greeks, under any model from its equations.',
    params: {
      model: chosen.schema,
      ...(Object.fromEntries([...needed, ...chosen.parameters].map(value)) as object),
      ...marketParams,
      ...contractParams,
    },
    metrics: contractMetrics,
    starter: {
      model: chosen.models.length === 1 ? chosen.models[0].name : chosen.models.map(({ name }) => name),
      ...Object.fromEntries(parameters.map((each) => [each.name, USUAL[each.name] ?? middle(each)])),
      spot: 100,
      rate: 0.03,
      maturity: [0.25, 1],
      type: 'put',
      exercise: 'american',
      strike: { from: 80, to: 120, step: 5 },
    },
    mapAxes: ['strike', 'maturity'],

    defaults: ({ spot }) => ({ strike: spot }),
    check: (cell) => checkContract(cell, pricingOf(cell, chosen).dynamics),
    cost: (cell, _context, strikes) => 2e-5 + SECONDS_BY_METHOD[methodOf(cell, chosen)] / strikes,

    evaluateRun(cell, strikes, output) {
      const { dynamics, carry } = pricingOf(cell, chosen);
      priceContracts(dynamics, carry, termsOf(cell), strikes, cell.tolerance).forEach((priced, i) => {
        const metrics = metricsOf(priced, cell, strikes[i], carry);
        if (metrics) output.set(i, metrics);
        else output.fail(i, NO_PRICE);
      });
    },
    conclude: (results) => conclude(results, chosen, needed),
    cellCharts: (cell) => [smileChart(cell, chosen)],
  });
}

export const modelPrice = defineModelStudy('heston', define);
