import { expect, it } from 'vitest';
import { axisDraft } from './axis-draft.ts';
import { draftOf, EMPTY_DRAFT, specOf, withFiles, withParams, withStudy } from './draft.ts';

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
  metrics: { gain: { best: 'highest' } },
  objective: 'gain',
  starter: { noise: { from: 0.01, to: 100, count: 5, scale: 'log' } },
};

const sent = (draft, chosen = study) => JSON.parse(JSON.stringify(specOf(draft, chosen)));
const entering = (params) =>
  withParams(
    EMPTY_DRAFT,
    'toy',
    Object.fromEntries(Object.entries(params).map(([name, axis]) => [name, axisDraft(axis)])),
  );

it('starts from the starter and the defaults, and leaves out what is empty', () => {
  expect(sent(EMPTY_DRAFT)).toEqual({
    study: 'toy',
    params: { strict: false, dt: 1, noise: study.starter.noise },
  });
});

it('leaves to an optional file what the starter would override, unless it was edited', () => {
  const optional = { ...study, data: 'optional-series', starter: { dt: 2, window: 5, noise: 3 } };
  const edited = entering({ window: 9 });
  const withFile = withFiles(edited, [{ dataset: 'abc', name: 'a.csv' }]);
  expect(sent(edited, optional).params).toEqual({ strict: false, dt: 2, window: 9, noise: 3 });
  expect(sent(withFile, optional).params).toEqual({ strict: false, dt: 2, window: 9 });
});

it('takes to another study only what was entered for the same parameter, and keeps the rest for the first', () => {
  const properties = { window: { type: 'integer' }, noise: { type: 'boolean' } };
  const other = { ...study, name: 'other', params: { properties }, starter: {} };
  const changed = withStudy(entering({ window: 9, noise: 2 }), other, study);
  expect(sent(changed, other).params).toEqual({ window: 9 });
  expect(sent(withStudy(changed, study, other)).params).toMatchObject({ window: 9, noise: 2 });
});

it('takes an empty list for the default', () => {
  expect(sent(entering({ dt: [] })).params).not.toHaveProperty('dt');
});

it('gives back the spec that it was filled from', () => {
  const spec = {
    study: 'toy',
    name: 'Again',
    data: { dataset: 'abc', name: 'a.csv', symbol: '0700', adjust: false },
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
  expect(sent(draftOf({ spec }))).toEqual(spec);
});

it('joins a list of expressions without changing what it means', () => {
  const draft = draftOf({ spec: { params: {}, seed: 1, where: ['dt > 1 or strict', 'window > 2'] } });
  expect(sent(draft).where).toBe('(dt > 1 or strict) and window > 2');
});

it.each(['1,000', '0,5', '0x10', '1 2', '5%'])(
  'sends %s as text for the farm to refuse, not as some number',
  (text) => {
    expect(sent(entering({ noise: text })).params.noise).toBe(text);
  },
);

it('sends a list of texts as a list, and a list of records as pairs', () => {
  const textOrList = (type) => ({ anyOf: [{ type: 'string' }, { type: 'array', items: { type } }] });
  const dataOptions = { properties: { bar: textOrList('string'), dividends: textOrList('object') } };
  const dividends = ['2024-04-08', '2024-07-08'].map((date) => ({ date, amount: 1.4 }));
  const draft = draftOf({ spec: { params: {}, data: { dataset: 'abc', bar: ['1d', '1w'], dividends } } });
  expect(sent(draft, { ...study, dataOptions }).data).toEqual({
    dataset: 'abc',
    bar: ['1d', '1w'],
    dividends: '2024-04-08=1.4, 2024-07-08=1.4',
  });
});
