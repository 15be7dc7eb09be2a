import { expect, it } from 'vitest';
import { isPure } from './purity.ts';

it.each([
  'process.env.SHIFT',
  'globalThis["process"]',
  'require("node:fs")',
  'import(name)',
  'fetch(url)',
  'Date.now()',
  'new Date()',
  '+new Date',
  'Date()',
  'new Date(time).getDay()',
  'performance.now()',
  'Math.random()',
  'Math["random"]()',
  '(() => { const { sqrt, random } = Math; return random(); })()',
  'crypto.randomUUID()',
  '(() => { const M = Math; return M.random(); })()',
  'Math[name]()',
  '((Clock) => new Clock())(Date)',
  'Date["now"]()',
  'new Date(...none)',
  'new Date(2020, 0, 1)',
  'day.setHours(0)',
  'a.localeCompare(b)',
  '(0, eval)("process")',
  '(() => 0).constructor("return process")()',
  'import.meta.url',
])('takes %s to see outside', async (code) => {
  expect(await isPure(`export const x = ${code};`, [])).toBe(false);
});

it.each([
  '"An Ornstein-Uhlenbeck process, which does not fetch Math.random()"',
  '((process) => process.mean)({ process: 1, performance: 2 })',
  'new Date(Date.UTC(2020, 0)) + Math.max(1, 2) + new list.constructor(3)',
  'new Date(time).getUTCDay() + Date.UTC(2020, 0) + Date.parse(text)',
  '(() => { const { sqrt } = Math; return sqrt(random.normal()); })()',
])('takes %s to be pure', async (code) => {
  expect(await isPure(`export const x = ${code};`, [])).toBe(true);
});
