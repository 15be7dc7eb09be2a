import { expect, it } from 'vitest';
import { projectFile, startProcess } from '../support/processes.ts';
import { program } from '../support/programs.ts';
import { testScope } from '../support/scope.ts';
import { studySource, userFolder } from './user-folder.ts';

const FILES = {
  'study.ts': studySource(
    'cost: () => a + 2 * b + deep + import.meta.url.length',
    `import a from './a.json'; import b from './b.json' with { type: 'json' }; import deep from 'package';`,
  ),
  'a.json': '1\n',
  'b.json': '2\n',
  'node_modules/package/index.js': `module.exports = require('./deep.js');`,
  'node_modules/package/deep.js': 'module.exports = 3;',
};

async function fingerprintOf(changes, { entry = 'study.ts', node = process.execPath } = {}) {
  const scope = testScope();
  const cwd = userFolder(scope, { ...FILES, ...changes });
  const args = [projectFile('bin/calfarm.js'), 'studies', 'mine', '--json', '--study', entry];
  const { stdout, stderr } = await startProcess(scope, node, args, { cwd }).done;
  expect(stderr).toBe('');
  return JSON.parse(stdout).fingerprint;
}

// Stored sweeps are tied to fingerprints, so no release may change this one.
const KNOWN = '80e1e819255f8014';

it('is the same in any folder, under any name, with any line ends and on any Node', async () => {
  expect(await fingerprintOf({})).toBe(KNOWN);
  const copy = { 'copy.ts': FILES['study.ts'].replaceAll('\n', '\r\n') };
  expect(await fingerprintOf(copy, { entry: 'copy.ts', node: program('node24') })).toBe(KNOWN);
});

it.each([
  ['two of its files change places', { 'a.json': '2\n', 'b.json': '1\n' }],
  ['a file deep in a package changes', { 'node_modules/package/deep.js': 'module.exports = 4;' }],
])('changes when %s', async (_, changes) => {
  expect(await fingerprintOf(changes)).not.toBe(KNOWN);
});
