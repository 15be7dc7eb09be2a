import {
  commonParams,
  type Context,
  defineStudy,
  formatCount,
  type GroupResults,
  InputError,
  isMapping,
  type Metric,
} from '@calfarm/core';
import { periodsPerYear, type PriceSeries } from '@calfarm/market-data';
import * as z from 'zod';
import { defineModelStudy, fixName, ownName } from '../model-study.ts';
import { cellCharts, rowsTable } from './cell-charts.ts';
import { FitCell, type FitParams } from './cell.ts';
import { concludeFits } from './fit-findings.ts';
import { columnsOf, errorName, FEWEST_ROWS, historyModels, secondsPerFit } from './subjects.ts';

const rowParams = {
  window: z
    .int()
    .min(FEWEST_ROWS)
    .optional()
    .describe('How many rows to fit, up to the end. By default all.'),
  end: z
    .union([z.int().min(FEWEST_ROWS), z.iso.date()], {
      error: `must be a row from ${FEWEST_ROWS} up, or a date such as 2020-12-31`,
    })
    .optional()
    .describe("The window's last row, counted from 1, or its date. By default the data's last."),
  periodsPerYear: commonParams.periodsPerYear,
};

const fitMetrics = {
  logLikelihood: {
    description: "Of the prices after the first, given the first, in the prices' units.",
    best: 'highest',
  },
  aic: {
    description: "Akaike's criterion: twice the fitted parameters, less twice the log likelihood.",
    best: 'lowest',
  },
  bic: { description: "Schwarz's criterion, which charges ln(rows − 1) for each parameter.", best: 'lowest' },
  converged: { description: '1 if the search ended at a maximum, and otherwise 0.' },
} satisfies Record<string, Metric>;

const isSwept = (axis: unknown): boolean => isMapping(axis) || (Array.isArray(axis) && axis.length > 1);

export const modelFit = defineModelStudy('gbm', (chosen, axes) => {
  chosen.refuseClashes(
    [...Object.keys({ ...rowParams, ...fitMetrics }), 'restart'],
    ownName,
    fixName,
    errorName,
  );
  const subjectOf = historyModels(chosen);
  const cellOf = (params: object, context: Context<PriceSeries>): FitCell =>
    new FitCell(subjectOf((params as FitParams).model), params as FitParams, context);

  return defineStudy({
    name: 'model-fit',
    description: 'Any model, from its equations, fitted to a price history by maximum likelihood.',
    data: 'series',
    params: {
      model: chosen.schema,
      ...rowParams,
      ...chosen.each(fixName, (name) =>
        z.number().optional().describe(`Holds ${name}. Sweep it for a profile.`),
      ),
      restart: commonParams.restart,
    },
    metrics: {
      ...chosen.each<Metric>(ownName, (name) => ({ description: `The estimate of ${name}.` })),
      ...fitMetrics,
      ...chosen.each<Metric>(errorName, (name) => ({
        description: `The larger of the standard and the robust error of ${name}.`,
      })),
    },
    // Likelihoods of different rows do not compare, so among several windows no cell is best.
    objective: isSwept(axes.window) || isSwept(axes.end) ? undefined : 'aic',
    conditions: ['window', 'end', 'periodsPerYear'],
    starter: { model: ['gbm', 'ou', 'cev'], restart: [1, 2] },

    defaults: (_given, context) => ({
      periodsPerYear: context.memo('periods', 0, () => periodsPerYear(context.data)),
    }),
    checkData({ close }) {
      if (close.length < FEWEST_ROWS)
        throw new InputError(
          `has ${formatCount(close.length, 'row')}, and a fit needs ${FEWEST_ROWS}.`,
          'data',
        );
    },
    check(params, context) {
      const cell = cellOf(params, context);
      // Beside other models or windows, one that cannot be fitted fails only its own cells.
      if (chosen.models.length > 1 || isSwept(axes.window) || isSwept(axes.end)) return;
      const reason = context.memo(
        'reach',
        0,
        () =>
          cellOf(
            {
              model: params.model,
              window: params.window,
              end: params.end,
              periodsPerYear: cell.params.periodsPerYear,
            },
            context,
          ).unreachable,
      );
      if (reason) throw new InputError(reason, 'data');
    },
    cost: ({ model, window }, { data }) => secondsPerFit(subjectOf(model), window ?? data.close.length),

    evaluate(params, context) {
      const cell = cellOf(params, context);
      const { values, logLikelihood, free, converged, standardErrors, robustErrors } = cell.fit();
      const larger = (name: string): number | null =>
        standardErrors[name] && Math.max(standardErrors[name], Number(robustErrors[name]));
      return {
        ...columnsOf(chosen, cell.subject.model, ownName, (name) => values[name]),
        ...columnsOf(chosen, cell.subject.model, errorName, larger),
        logLikelihood,
        aic: 2 * free.length - 2 * logLikelihood,
        bic: Math.log(cell.end - cell.first - 1) * free.length - 2 * logLikelihood,
        converged: Number(converged),
      };
    },
    conclude: (results, context) =>
      concludeFits(results as unknown as GroupResults<FitParams>, (params) => cellOf(params, context)),
    cellCharts: (params, context) => cellCharts(cellOf(params, context)),
    cellTables: (params, context) => ({ rows: rowsTable(cellOf(params, context)) }),
  });
});
