import { TestRunner } from 'vitest';
import { findProgram, lacks } from '../../scripts/programs.js';

/** For `describe.skipIf(lacks(name))`, where a `beforeAll` needs the program. */
export { lacks };

/** The file of a program that scripts/programs.js lists. Without it the running test is skipped, or fails in CI. */
export function program(name) {
  const file = findProgram(name);
  if (file) return file;
  const message = `This needs ${name}, which "npm test" installs where it can.`;
  if (!process.env.CI) TestRunner.getCurrentTest()?.context.skip(message);
  throw new Error(message);
}
