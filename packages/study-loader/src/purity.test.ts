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
])('takes %s to see outside', async (code) => {
  expect(await isPure(`export const x = ${code};`, [])).toBe(false);
});

it.each([
  '"An Ornstein-Uhlenbeck process, which does not fetch Math.random()"',
  '((process) => process.mean)({ process: 1, performance: 2 })',
  'new Date(time).getUTCDay() + Date.UTC(2020, 0) + Date.parse(text)',
  '(() => { const { sqrt } = Math; return sqrt(random.normal()); })()',
])('takes %s to be pure', async (code) => {
  expect(await isPure(`export const x = ${code};`, [])).toBe(true);
});
