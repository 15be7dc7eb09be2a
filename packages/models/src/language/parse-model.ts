import { InputError, isMapping, refuseUnknownKeys, show } from '@calfarm/core';
import { readEquations } from './equations.ts';
import { Fault } from './lines.ts';
import type { Model, Parameter } from './model.ts';

const MAX_PARAMETERS = 24;
const PARAMETER_NAME = /^[A-Za-z][A-Za-z0-9_]{0,39}$/;

function readParameter(name: string, bounds: unknown, parent: string): Parameter {
  // Parameters are keys of rows and of findings, which are plain objects.
  if (!PARAMETER_NAME.test(name) || name in Object.prototype)
    throw new InputError(`${show(name)} cannot name a parameter. Use a short word in Latin letters`, parent);
  const pair = typeof bounds === 'number' ? [bounds, bounds] : bounds;
  if (!Array.isArray(pair) || pair.length !== 2 || !pair.every(Number.isFinite))
    throw new InputError(
      'must be its bounds, such as [0, 1], or one number to hold it at',
      `${parent}.${name}`,
    );
  const [low, high] = pair as number[];
  if (low > high) throw new InputError(`its bounds must rise, as in [${high}, ${low}]`, `${parent}.${name}`);
  return { name, low, high };
}

/** Checks an entry of a spec's `models`. An InputError names the field and, in the equations, the line. */
export function parseModel(name: string, text: unknown): Model {
  const field = `models.${name}`;
  if (!isMapping(text))
    throw new InputError(`must be a mapping with equations and parameters, not ${show(text)}`, field);
  refuseUnknownKeys(text, ['equations', 'parameters'], field);
  const { equations, parameters = {} } = text;
  if (typeof equations !== 'string')
    throw new InputError(
      `must be text, one equation on each line, not ${show(equations)}`,
      `${field}.equations`,
    );
  if (!isMapping(parameters))
    throw new InputError(`must give each one's bounds, such as { sigma: [0, 1] }`, `${field}.parameters`);
  const entries = Object.entries(parameters);
  if (entries.length > MAX_PARAMETERS)
    throw new InputError(`has ${entries.length}; the limit is ${MAX_PARAMETERS}`, `${field}.parameters`);
  const bounds = entries.map(([key, value]) => readParameter(key, value, `${field}.parameters`));
  try {
    return readEquations(name, equations, bounds);
  } catch (error) {
    throw error instanceof Fault ? new InputError(error.message, `${field}.equations`) : error;
  }
}
