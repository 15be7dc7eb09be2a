import { timeAxis, xyChart } from '@calfarm/charts';
import {
  CellError,
  commonParams,
  type Context,
  defineStudy,
  type GroupResults,
  InputError,
  type Metric,
  type Params,
} from '@calfarm/core';
import { periodsPerYear, type PriceSeries } from '@calfarm/market-data';
import {
  checkHistory,
  type History,
  type HistoryModel,
  Simulation,
  startName,
  stepsPerRow,
  type Values,
} from '@calfarm/models';
import { Random } from '@calfarm/numerics';
import * as z from 'zod';
import { defineModelStudy, ownName, valuesOf } from '../model-study.ts';
import { concludeSampleSize, estimateName } from './sample-size-findings.ts';
import {
  columnsOf,
  defaultStart,
  errorName,
  FEWEST_ROWS,
  fitOrFail,
  historyModels,
  secondsPerFit,
  whyUnreachable,
} from './subjects.ts';

const WITHOUT_DATA = { periodsPerYear: 252, rows: 1000 };
const MOST_ROWS = 1_000_000;
const SECONDS_PER_STEP = 1e-7;

const historyParams = {
  start: z
    .number()
    .optional()
    .describe("The first price. By default the data's first, else the level that it reverts to, else 100."),
  periodsPerYear: commonParams.periodsPerYear.describe(
    "Rows per year. By default what the data's dates show, else 252.",
  ),
  rows: z
    .int()
    .min(FEWEST_ROWS)
    .max(MOST_ROWS)
    .optional()
    .describe('Prices in each history. By default as many as the data has, else 1,000.'),
  replicate: commonParams.replicate,
};

type Cell = Partial<Params> & {
  model: string;
  start: number;
  periodsPerYear: number;
  rows: number;
  replicate: number;
};
type SeriesContext = Context<PriceSeries | null>;

const simulationOf = ({ model }: HistoryModel, context: SeriesContext): Simulation =>
  context.memo('simulation', model.name, () => new Simulation(model));

/** The fit to the data, or without data the parameters that the model itself holds. */
function defaultTruth(subject: HistoryModel, periods: number, context: SeriesContext): Values {
  const { data } = context;
  const { name, parameters } = subject.model;
  if (!data)
    return Object.fromEntries(
      parameters.flatMap(({ name, low, high }) => (low === high ? [[name, low]] : [])),
    );
  return context.memo(`truth of ${name} at ${periods}`, 0, () => {
    const history = { prices: data.close, step: 1 / periods };
    const reason =
      data.close.length < FEWEST_ROWS
        ? `A fit needs ${FEWEST_ROWS} rows.`
        : whyUnreachable(subject, history, {}, data);
    if (reason) throw new InputError(reason, 'data');
    return fitOrFail(subject, history, {}, context).values;
  });
}

function simulate(subject: HistoryModel, cell: Cell, context: SeriesContext): History {
  const { model } = subject;
  const step = 1 / cell.periodsPerYear;
  const values = { ...valuesOf(model, cell), [startName(model.states[0])]: cell.start };
  const random = new Random(context.seed, 'model-sample-size', cell.replicate);
  const [prices] = simulationOf(subject, context).run(values, { rows: cell.rows, step }, random);
  checkHistory(prices);
  const stuck = prices.findIndex((price, row) => price === prices[row - 1]);
  if (stuck >= 0) throw new CellError(`The simulated path stops moving at row ${stuck}.`);
  return { prices, step };
}

export const modelSampleSize = defineModelStudy('ou', (chosen) => {
  chosen.refuseClashes([...Object.keys(historyParams), 'converged'], ownName, estimateName, errorName);
  const subjectOf = historyModels(chosen);
  const isOu = chosen.parameters.join() === 'kappa,theta,sigma';

  return defineStudy({
    name: 'model-sample-size',
    description:
      'How well a history of some length tells the parameters of any model: fits to simulated ones.',
    data: 'optional-series',
    params: {
      model: chosen.schema,
      ...chosen.each(ownName, (name) =>
        z.number().optional().describe(`The true ${name}. With data, by default its estimate.`),
      ),
      ...historyParams,
    },
    metrics: {
      ...chosen.each<Metric>(estimateName, (name) => ({ description: `The estimate of ${name}.` })),
      ...chosen.each<Metric>(errorName, (name) => ({ description: `The standard error of ${name}.` })),
      converged: { description: '1 if the search ended at a maximum, and otherwise 0.' },
    },
    starter: {
      ...(isOu && { kappa: 2, theta: 5, sigma: 1 }),
      rows: [250, 1000, 4000],
      replicate: { from: 1, to: 40 },
    },

    defaults(given, context) {
      const { data } = context;
      const subject = subjectOf(given.model);
      const { model } = subject;
      const periods =
        given.periodsPerYear ??
        (data ? context.memo('periods', 0, () => periodsPerYear(data)) : WITHOUT_DATA.periodsPerYear);
      const stated = valuesOf(model, given);
      const isComplete = model.parameters.every(({ name }) => name in stated);
      const truth = { ...(isComplete ? {} : defaultTruth(subject, periods, context)), ...stated };
      return {
        ...truth,
        periodsPerYear: periods,
        rows: data?.close.length ?? WITHOUT_DATA.rows,
        start: given.start ?? data?.close[0] ?? defaultStart(simulationOf(subject, context), truth),
      };
    },
    check(cell) {
      const { name: model, parameters } = chosen.named(cell.model);
      const truth = valuesOf(chosen.named(cell.model), cell);
      for (const { name, low, high } of parameters) {
        if (!(name in truth))
          throw new InputError(
            `is required: ${model} needs its true value, or data to estimate it from`,
            `params.${name}`,
          );
        if (truth[name] < low || truth[name] > high)
          throw new InputError(
            `${truth[name]} lies outside its bounds in ${model}, ${low} to ${high}, so no fit could find it`,
            `params.${name}`,
          );
      }
    },
    cost: ({ model, rows, periodsPerYear }) =>
      secondsPerFit(subjectOf(model), rows) + SECONDS_PER_STEP * rows * stepsPerRow(1 / periodsPerYear),

    evaluate(cell, context) {
      const subject = subjectOf(cell.model);
      const { values, standardErrors, converged } = fitOrFail(
        subject,
        simulate(subject, cell, context),
        {},
        context,
      );
      return {
        ...columnsOf(chosen, subject.model, estimateName, (name) => values[name]),
        ...columnsOf(chosen, subject.model, errorName, (name) => standardErrors[name]),
        converged: Number(converged),
      };
    },
    conclude: (results) => concludeSampleSize(results as GroupResults, chosen),
    cellCharts(cell, context) {
      const { prices } = simulate(subjectOf(cell.model), cell, context);
      const { axis, values } = timeAxis({ times: null, close: prices });
      return [
        xyChart({
          title: 'A simulated history',
          x: axis,
          y: { title: 'Price' },
          series: [{ name: cell.model, x: values, y: prices }],
        }),
      ];
    },
  });
});
