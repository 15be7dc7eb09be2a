import { CellError, commonParams, InputError, isMapping } from '@calfarm/core';
import { checkHistory, Simulation, startName } from '@calfarm/models';
import { Random } from '@calfarm/numerics';
import * as z from 'zod';
import { defineSimulator, type Simulator } from '../simulator.ts';
import { DEFAULT_START, defaultStart } from './history/subjects.ts';
import { ChosenModels, ownName, valuesOf } from './model-study.ts';

const historyParams = {
  rows: commonParams.simulatedRows,
  start: z
    .number()
    .optional()
    .describe(`The first price. By default the level that it reverts to, else ${DEFAULT_START}.`),
  periodsPerYear: z.number().positive().default(252).describe('Rows per year.'),
};

/** Of a built-in model, or of one among a spec's `models`. Without a name, that is the only one there. */
export function modelSimulator(name: string | undefined, models: unknown = {}): Simulator {
  if (!isMapping(models) || (name === undefined && Object.keys(models).length === 0))
    throw new InputError('The file has no models.');
  const chosen = new ChosenModels(models, name, '');
  const [model] = chosen.models;
  chosen.refuseClashes([...Object.keys(historyParams), 'seed', 'out', 'help'], ownName);
  const starts = model.states.map(startName);
  const values = model.parameters.map(({ name, low, high }) => {
    const schema =
      low === high ? z.number().default(low) : starts.includes(name) ? z.number().optional() : z.number();
    const fallback = starts.includes(name) ? ' By default drawn from its long-run law.' : '';
    return [name, schema.describe(`The value of ${name}, in yearly units.${fallback}`)] as const;
  });
  return defineSimulator({
    name: model.name,
    description: `Prices of the model ${model.name}.`,
    params: { ...Object.fromEntries(values), ...historyParams },
    simulate({ rows, start, periodsPerYear, ...given }, seed) {
      const simulation = new Simulation(model);
      const truth = valuesOf(model, given);
      const all = { ...truth, [starts[0]]: start ?? defaultStart(simulation, truth) };
      try {
        const [close] = simulation.run(
          all,
          { rows, step: 1 / periodsPerYear },
          new Random(seed, 'simulate-model'),
        );
        checkHistory(close);
        return { close, periodsPerYear };
      } catch (error) {
        throw error instanceof CellError ? new InputError(error.message) : error;
      }
    },
  });
}
