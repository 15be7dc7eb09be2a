import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { usableCores } from './usable-cores.ts';

const all = os.availableParallelism();

it.each([
  [{}, all],
  [{ 'cpu.max': 'max 100000\n' }, all],
  [{ 'cpu.max': '50000 100000\n' }, 1],
  [{ 'cpu.max': '100000000 100000\n' }, all],
  [{ 'cpu/cpu.cfs_quota_us': '100000\n', 'cpu/cpu.cfs_period_us': '100000\n' }, 1],
  [{ 'cpu/cpu.cfs_quota_us': '-1\n', 'cpu/cpu.cfs_period_us': '100000\n' }, all],
])('follows the quota in %j', (files, cores) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'cgroup-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  fs.mkdirSync(path.join(folder, 'cpu'));
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), text);
  expect(usableCores(folder)).toBe(cores);
});
