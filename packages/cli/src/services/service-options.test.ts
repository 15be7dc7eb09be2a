import { Command } from 'commander';
import { expect, it } from 'vitest';
import { addWorkerOptions } from './service-options.ts';

function parse(...args) {
  const command = new Command().exitOverride().configureOutput({ writeErr: () => undefined });
  addWorkerOptions(command);
  return command.parse(args, { from: 'user' }).opts();
}

it.each([
  ['--lock-seconds', 'lockSeconds'],
  ['--drain-seconds', 'drainSeconds'],
])('%s takes only times that a timer can hold', (flag, name) => {
  expect(parse(flag, '0.5')[name]).toBe(0.5);
  expect(() => parse(flag, '1e9')).toThrow('at most');
  expect(() => parse(flag, '0')).toThrow('above 0');
});
