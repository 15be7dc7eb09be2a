// Installs what `npm pack` gives, as a user without pnpm would, and uses it as someone who cannot write to it.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { samplePrices } from '../../packages/studies/test/samples.ts';
import { projectFile, startProcess } from '../support/processes.ts';
import { startRedis } from '../support/redis.ts';
import { suiteScope, testScope } from '../support/scope.ts';
import { userFolder, writeFiles } from './user-folder.ts';

const NOBODY = 65534;
const scope = suiteScope();
let home, prefix, tools, packed;

async function succeed(running) {
  const { code, stdout, stderr } = await running.done;
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

function linkTools(names) {
  const folder = path.join(prefix, 'tools');
  fs.mkdirSync(folder);
  for (const name of names) {
    const found = execFileSync('sh', ['-c', `command -v ${name}`], { encoding: 'utf8' });
    fs.symlinkSync(found.trim(), path.join(folder, name));
  }
  return folder;
}

/** The user has no home to keep a cache in. Root can write anywhere, so it stands aside. */
function asUser(owner, command, ...args) {
  const env = { PATH: `${prefix}/bin:${tools}`, HOME: `${prefix}/no-home`, XDG_CACHE_HOME: '', TMPDIR: home };
  const identity = process.getuid() === 0 && { uid: NOBODY, gid: NOBODY };
  return startProcess(owner, command, args, { cwd: home, env, ...identity });
}

beforeAll(async () => {
  home = userFolder(scope);
  prefix = userFolder(scope);
  tools = linkTools(['node', 'npm', 'sh']);
  // With the whole environment: the registry may lie behind a proxy with a certificate of its own.
  const env = { ...process.env, PATH: tools };
  const npm = (...args) => succeed(startProcess(scope, 'npm', args, { cwd: home, env }));
  [packed] = JSON.parse(await npm('pack', projectFile(), '--json'));
  await npm(
    'install',
    '--global',
    '--prefix',
    prefix,
    '--prefer-offline',
    '--no-audit',
    `./${packed.filename}`,
  );

  execFileSync('chmod', ['-R', 'a+rX,a-w', prefix]);
  scope.defer(() => execFileSync('chmod', ['-R', 'u+w', prefix]));
  fs.chmodSync(home, 0o777);
  const fromProject = (file) => fs.readFileSync(projectFile(file), 'utf8');
  writeFiles(home, {
    'package.json': { type: 'module' },
    'prices.csv': String(samplePrices(600, 1)),
    'ewma.ts': fromProject('examples/own-study/ewma.ts'),
    'program.ts': fromProject('test/package/user-program.ts'),
    'spec.json': { study: 'ou-kalman', data: 'prices.csv', params: { lookback: [20, 40], sigmaO: [1, 10] } },
  });
  // What `npm link` does.
  fs.mkdirSync(`${home}/node_modules`);
  fs.symlinkSync(`${prefix}/lib/node_modules/calfarm`, `${home}/node_modules/calfarm`);
}, 300_000);

it('holds the product and nothing else', () => {
  const paths = packed.files.map((file) => file.path);
  expect(paths).toContain('lib/index.d.ts');
  expect(
    paths.filter((file) => /\.test\.|(^|\/)(test|bench|infra|scripts|node_modules)\//.test(file)),
  ).toEqual([]);
});

it('runs a sweep and writes its report, with its cache in a private temporary folder', async () => {
  const summary = await succeed(asUser(testScope(), 'calfarm', 'run', 'spec.json', '--out', 'out', '--json'));
  expect(JSON.parse(summary)).toMatchObject({ cells: 4, failedCells: 0 });
  expect(fs.readFileSync(`${home}/out/report.html`, 'utf8')).toContain('lookback');
  const cache = fs.readdirSync(home).find((name) => /^calfarm-\d+$/.test(name));
  expect(fs.statSync(`${home}/${cache}`).mode & 0o777).toBe(0o700);
});

it('serves the dashboard, and runs a program that uses the library and the farm', async () => {
  const scope = testScope();
  const { url: redis } = await startRedis(scope);
  const flags = ['--port', '0', '--threads', '1', '--redis', redis, '--study', 'ewma.ts'];
  const { url } = await asUser(scope, 'calfarm', 'serve', ...flags).logged('the API is listening');
  const page = await (await fetch(url)).text();
  const assets = [...page.matchAll(/(?:src|href)="([^"#]+)"/g)].map(([, asset]) => new URL(asset, url));
  expect(assets.join()).toMatch(/\.js/);
  for (const asset of assets) expect([asset.href, (await fetch(asset)).status]).toEqual([asset.href, 200]);

  const program = `import { compare } from './program.js';
    import { readFileSync } from 'node:fs';
    console.log(JSON.stringify(await compare('${url}', readFileSync('prices.csv'))));`;
  const { transform } = await import('esbuild');
  const { code } = await transform(fs.readFileSync(`${home}/program.ts`), { loader: 'ts' });
  writeFiles(home, { 'program.js': code });
  const answer = JSON.parse(await succeed(asUser(scope, 'node', '--input-type=module', '-e', program)));
  expect(answer).toMatchObject({ rows: 600, volatility: expect.closeTo(0.2, 10), missing: 404 });
  expect(answer.here).toEqual(answer.there);
  expect(answer.here.groups[0].best.logLikelihood).toBeGreaterThan(0);
});

it.each([
  ['nodenext', 'nodenext'],
  ['preserve', 'bundler'],
])('has types that pass a strict tsc with module %s', async (module, moduleResolution) => {
  const compilerOptions = {
    module,
    moduleResolution,
    target: 'es2022',
    strict: true,
    noEmit: true,
    types: [],
  };
  writeFiles(home, { 'tsconfig.json': { compilerOptions, files: ['program.ts', 'ewma.ts'] } });
  const tsc = projectFile('node_modules/typescript/bin/tsc');
  expect(await succeed(startProcess(testScope(), process.execPath, [tsc], { cwd: home }))).toBe('');
});

it('installs from a git URL too', async () => {
  const scope = testScope();
  const repository = scope.folder();
  const target = scope.folder();
  const git = (...args) => execFileSync('git', ['-C', repository, ...args]);
  // The files as they are now, committed or not.
  git('init', '--quiet');
  git('--work-tree', projectFile(), 'add', '--all');
  git('-c', 'user.name=test', '-c', 'user.email=test@localhost', 'commit', '--quiet', '--message', 'all');
  const flags = ['--global', '--prefix', target, '--prefer-offline', '--no-audit'];
  await succeed(
    startProcess(scope, 'npm', ['install', ...flags, `git+file://${repository}`], { env: process.env }),
  );
  const run = ['run', `${home}/spec.json`, '--out', `${target}/out`, '--json'];
  const summary = await succeed(startProcess(scope, `${target}/bin/calfarm`, run));
  expect(JSON.parse(summary)).toMatchObject({ cells: 4, failedCells: 0 });
}, 300_000);
