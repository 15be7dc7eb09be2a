import { expect, it } from 'vitest';
import * as z from 'zod';
import { defineStudy } from './define-study.ts';

const smallest = {
  name: 'mine',
  params: { x: z.number() },
  metrics: { y: { description: 'Its square.' } },
  evaluate: ({ x }) => ({ y: x * x }),
};

it('fills in the version and the kind of data', () => {
  expect(defineStudy(smallest)).toMatchObject({ version: 1, data: 'none' });
});

it.each([
  [{ name: undefined }, 'The study needs a name'],
  [{ name: 'My Study' }, 'lower-case letters'],
  [{ version: 1.5 }, 'a whole version'],
  [{ objectve: 'y' }, 'unknown key, objectve. Did you mean objective?'],
  [{ data: 'prices' }, 'unknown kind of data, prices'],
  [{ params: z.object({ x: z.number() }) }, 'a plain object'],
  [{ params: { x: 1 } }, 'a zod schema for the parameter x'],
  [
    { params: { x: z.array(z.number()).default([1, 2]) } },
    'one number, string or boolean as the parameter x',
  ],
  [{ params: { x: z.number().nullable() } }, 'one number, string or boolean as the parameter x'],
  [{ params: { y: z.number() } }, 'a column "y"'],
  [{ params: { error: z.number() } }, 'a column "error"'],
  [{ conditions: ['X'] }, 'parameter in conditions, X. Did you mean x?'],
  [{ starter: { X: 1 } }, 'parameter in starter, X. Did you mean x?'],
  [{ mapAxes: ['x', 'w'] }, 'parameter in mapAxes, w'],
  [{ metrics: ['y'] }, 'needs metrics: an object'],
  [{ metrics: { y: 'Its square.' } }, '{ description } for the metric y'],
  [{ metrics: { y: { description: '', best: 'max' } } }, "'highest' or 'lowest'"],
  [{ objective: 'y' }, 'declares its best end'],
  [{ cost: 0.1 }, 'a function as its cost'],
  [{ evaluate: async () => ({ y: 1 }) }, 'an async evaluate'],
  [{ evaluate: undefined }, 'either evaluate or evaluateRun'],
  [{ evaluateRun() {} }, 'either evaluate or evaluateRun'],
])('refuses fault %#, saying so', (keys, message) => {
  expect(() => defineStudy({ ...smallest, ...keys })).toThrow(message);
});
