// What is said of a search, and of a grid with many axes.
import { defineStudy } from '@calfarm/core';
import { expect, it } from 'vitest';
import * as z from 'zod';
import { runStudy } from '../../packages/studies/test/run-study.ts';

const toy = (hooks = {}) =>
  defineStudy({
    name: 'toy',
    params: { a: z.number(), b: z.number(), idle: z.number() },
    metrics: { gain: { description: '', best: 'highest' } },
    objective: 'gain',
    evaluate: ({ a, b }) => ({ gain: 2 * a + b }),
    ...hooks,
  });

const axes = (axis) => ({ a: axis, b: axis, idle: axis });
const fine = axes({ from: 0, to: 1, step: 0.001 });
const titles = ({ report }) => report.groups[0].charts.map(({ title }) => title);
const shares = (digits) => ({
  a: expect.closeTo(0.8, digits),
  b: expect.closeTo(0.2, digits),
  idle: expect.closeTo(0, digits),
});

it('adds importance and its charts to what a study concludes of three axes, but not of two', async () => {
  const study = toy({ conclude: () => ({ findings: { own: 1 }, charts: [{ title: 'Own', spec: {} }] }) });
  const three = await runStudy(study, { params: axes([0, 1, 2]) });
  expect(three.group.findings).toEqual({ own: 1, importance: shares(12) });
  expect(titles(three)).toEqual(
    expect.arrayContaining(['Own', 'Which parameters matter', 'gain against each parameter']),
  );
  const two = await runStudy(study, { params: { ...axes([0, 1, 2]), idle: 1 } });
  expect([two.group.findings, titles(two)]).toEqual([{ own: 1 }, ['Own']]);
});

it.each(['sobol', 'adaptive'])('charts a %s search, and warns of the edge', async (method) => {
  const run = await runStudy(toy(), { params: fine, search: { method, cells: 1024 } });
  expect(run.group.findings.importance).toEqual(shares(method === 'sobol' ? 1 : 0.5));
  expect(titles(run).slice(0, 3)).toEqual([
    'The best gain so far',
    'Which parameters matter',
    'gain by b and a',
  ]);
  expect(run.group.warnings.join()).toMatch(/edge of the grid, at (almost )?the highest a/);
});

it('has no importance where the objective is flat', async () => {
  const flat = toy({ evaluate: () => ({ gain: 1 }) });
  const { group } = await runStudy(flat, { params: fine, search: { method: 'adaptive', cells: 40 } });
  expect([group.findings, group.warnings]).toEqual([{ importance: null }, []]);
});
