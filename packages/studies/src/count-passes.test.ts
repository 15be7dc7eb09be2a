import { expect, it } from 'vitest';
import * as z from 'zod';
import { runStudy, symbolsFile } from '../test/run-study.ts';
import { hestonRho } from './heston/rho/heston-rho.ts';
import { heston } from './heston/rho/simulator.ts';
import { ouFit } from './ou/fit/ou-fit.ts';
import { ou } from './ou/fit/simulator.ts';
import { qvFit } from './quadratic-vol/fit/qv-fit.ts';
import { quadraticVolSimulator } from './quadratic-vol/simulator.ts';

const simulate = (model, params) => ({
  close: model.simulate(z.object(model.params).parse(params), 2).close,
});

it.each([
  [ouFit, {}, ou, { rate: 0 }, { rate: 0.2 }],
  [qvFit, { restart: 1 }, quadraticVolSimulator, { q: 1, s: 0 }, { q: -1, s: 20 }],
  [hestonRho, { rho: 0, particles: 100 }, heston, { rho: 0 }, { rho: -0.9 }],
])('$name counts the series that pass its test', async (study, params, model, plain, telling) => {
  const [A, B] = [plain, telling].map((truth) => simulate(model, { ...truth, rows: 1000 }));
  const { summary } = await runStudy(study, { params }, symbolsFile({ A, B }));
  expect(summary.across.verdict).toEqual([expect.stringMatching(/^1 of 2 series shows .* about 0.1\.$/)]);
});
