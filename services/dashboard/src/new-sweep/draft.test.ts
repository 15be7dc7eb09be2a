import { expect, it } from 'vitest';
import { axisDraft, draftOf, EMPTY_DRAFT, specOf, withChanges, withStudy } from './draft.ts';

const study = {
  name: 'toy',
  params: {
    properties: {
      strict: { type: 'boolean', default: false },
      dt: { anyOf: [{ type: 'number' }, { type: 'string', const: 'calendar' }], default: 1 },
      window: { type: 'integer' },
      noise: { type: 'number' },
    },
  },
  dataOptions: {
    properties: { symbol: { anyOf: [{ type: 'string' }, { type: 'number' }] }, adjust: { type: 'boolean' } },
  },
  objective: 'gain',
  starter: { noise: { from: 0.01, to: 100, count: 5, scale: 'log' } },
};

const sent = (draft) => JSON.parse(JSON.stringify(specOf(draft, study)));
const starter = withStudy(EMPTY_DRAFT, study);

it('starts from the starter and the defaults, and leaves out what is empty', () => {
  expect(sent(starter)).toEqual({
    study: 'toy',
    params: { strict: false, dt: 1, noise: study.starter.noise },
    objective: 'gain',
  });
});

it('leaves to an optional file what the starter would override, unless it was edited', () => {
  const optional = { ...study, data: 'optional-series', starter: { dt: 2, window: 5, noise: 3 } };
  const bare = withStudy(EMPTY_DRAFT, optional);
  const edited = withChanges(bare, { params: { ...bare.params, window: axisDraft(9) } });
  const withFile = withChanges(edited, { dataset: 'abc' });
  expect(sent(withFile).params).toEqual({ strict: false, dt: 2, window: 9 });
  expect(withChanges(withFile, { dataset: null })).toEqual(edited);
  expect(sent(withStudy(withFile, optional)).params).toEqual({ strict: false, dt: 2 });
});

it('gives back the spec that it was filled from', () => {
  const spec = {
    study: 'toy',
    name: 'Again',
    data: { dataset: 'abc', symbol: '0700', adjust: false },
    params: {
      strict: [false, true],
      dt: [0.5, 'calendar'],
      window: { from: 9, to: 1, step: -2 },
      noise: 1e-9,
    },
    where: 'window > 2',
    require: 'gain > 0',
    search: { method: 'adaptive', cells: 500, batch: 16 },
    keep: 10,
    seed: 7,
    objective: 'gain',
  };
  expect(sent(draftOf({ ...spec, data: { ...spec.data, name: 'a.csv' } }, study))).toEqual(spec);
});

it('joins a list of expressions without changing what it means', () => {
  const draft = draftOf({ params: {}, seed: 1, where: ['dt > 1 or strict', 'window > 2'] }, study);
  expect(sent(draft).where).toBe('(dt > 1 or strict) and window > 2');
});

it.each(['1,000', '0,5', '0x10', '1 2', '5%'])(
  'sends %s as text for the farm to refuse, not as some number',
  (text) => {
    expect(sent({ ...starter, params: { ...starter.params, noise: axisDraft(text) } }).params.noise).toBe(
      text,
    );
  },
);
