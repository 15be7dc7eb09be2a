// The manual's examples, run as they are printed.
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { samplePrices } from '../../packages/studies/test/samples.ts';
import { startFarm } from '../support/farm.ts';
import { calfarm, projectFile, startProcess } from '../support/processes.ts';
import { testScope } from '../support/scope.ts';

const read = (page) => fs.readFileSync(projectFile(page), 'utf8');
const block = (page, language, place = 1) => read(page).split(`\`\`\`${language}\n`)[place].split('```')[0];

it.each([
  [1, 'README.md', 6, []],
  [2, 'README.md', 2 * 609, ['--study', 'oversold.ts']],
  [1, 'docs/specs.md', 560, []],
  [1, 'docs/search.md', 500, []],
])('spec %i in %s runs', async (place, page, cells, flags) => {
  const scope = testScope();
  const cwd = scope.folder();
  fs.mkdirSync(path.join(cwd, 'prices'));
  for (const name of ['prices/a.csv', 'prices/b.csv', 'prices.csv', 'first.csv', 'second.csv'])
    fs.writeFileSync(path.join(cwd, name), samplePrices(page === 'README.md' ? 300 : 2000));
  fs.writeFileSync(path.join(cwd, 'oversold.ts'), block('README.md', 'ts'));
  fs.writeFileSync(path.join(cwd, 'sweep.yaml'), block(page, 'yaml', place));
  const { stdout, stderr } = await calfarm(scope, ['run', 'sweep.yaml', '--json', ...flags], { cwd });
  expect(JSON.parse(stdout || JSON.stringify(stderr))).toMatchObject({ cells, failedCells: 0 });
});

it('the sweep with curl runs', async () => {
  const scope = testScope();
  const { api } = await startFarm(scope);
  const cwd = scope.folder();
  const command = `calfarm() { "${process.execPath}" "${projectFile('bin/calfarm.js')}" "$@"; }`;
  const script = block('docs/api.md', 'sh').replace('http://localhost:8080', api.url);
  const { code, stdout } = await startProcess(scope, 'bash', ['-ec', `${command}\n${script}`], {
    cwd,
    env: { NO_PROXY: '*' },
  }).done;
  expect([code, stdout]).toEqual([0, expect.stringMatching(/"state":"completed".*buy-and-hold/s)]);
  expect(fs.readFileSync(path.join(cwd, 'results.csv'), 'utf8').trim().split('\n')).toHaveLength(951);
});

it('every link within the manual leads to a page and a heading', () => {
  const pages = [
    'README.md',
    'CHANGELOG.md',
    ...fs.readdirSync(projectFile('docs'), { recursive: true }).map((name) => `docs/${name}`),
  ];
  const anchors = (page) =>
    [...read(page).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\p{N} -]/gu, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages
    .filter((page) => page.endsWith('.md'))
    .flatMap((page) =>
      [...read(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)].flatMap(
        ([link, file, anchor]) => {
          const target = file ? path.join(path.dirname(page), file) : page;
          return fs.existsSync(projectFile(target)) && (!anchor || anchors(target).includes(anchor))
            ? []
            : [`${page}: ${link}`];
        },
      ),
    );
  expect(broken).toEqual([]);
});
