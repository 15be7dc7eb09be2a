// The programs that tests and benchmarks use: from PATH, else from a cache that every checkout of a user shares.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fromCondaForge, fromDebian } from './program-sources.js';

const CACHE = path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'calfarm-programs');
const LINKS = path.join(CACHE, 'bin');

const succeeds = (file, ...args) => spawnSync(file, args, { stdio: 'ignore', timeout: 20_000 }).status === 0;

const node = (major) => ({
  commands: ['node'],
  fits: (file) => spawnSync(file, ['--version'], { encoding: 'utf8' }).stdout?.startsWith(`v${major}.`),
  conda: [`nodejs=${major}`],
});

/** A Python with these modules, each of which conda-forge has under the same name. */
export const pythonWith = (...modules) => ({
  commands: ['python3'],
  fits: (file) =>
    succeeds(
      file,
      '-c',
      'import sys, importlib.util as u; sys.exit(not all(map(u.find_spec, sys.argv[1:])))',
      ...modules,
    ),
  conda: ['python', ...modules],
});

const everywhere = (name) => ({ conda: [name], debian: [name] });

/**
 * `commands` are the names that a program has on PATH, by default its key, and `fits` tells the right one.
 * Programs of one `folder` come in one package. `image` is for Testcontainers.
 */
export const PROGRAMS = {
  'redis-server': { ...everywhere('redis-server'), image: 'redis:7-alpine' },
  'valkey-server': { ...everywhere('valkey-server'), image: 'valkey/valkey:8-alpine' },
  minio: { conda: ['minio-server'], image: 'quay.io/minio/minio:RELEASE.2025-01-20T14-49-07Z' },
  // conda-forge's package has no promtool.
  prometheus: { debian: ['prometheus'] },
  promtool: { debian: ['prometheus'], folder: 'prometheus' },
  chromium: {
    commands: ['chromium', 'chromium-browser', 'google-chrome'],
    debian: ['chromium', 'fonts-liberation'],
    debianFile: 'usr/lib/chromium/chromium',
  },
  pdftotext: { conda: ['poppler'], debian: ['poppler-utils'] },
  node20: node(20),
  node22: node(22),
  node24: node(24),
  'python-tests': pythonWith(
    ...['cloudpickle', 'pandas', 'pyarrow', 'scipy', 'ipykernel'],
    ...['pytest', 'ruff', 'mypy', 'pip', 'setuptools'],
  ),
  ...Object.fromEntries(['openssl', 'git', 'curl', 'jq'].map((name) => [name, everywhere(name)])),
};

/** Large, and only for `npm run test:long -- infra`. */
export const INFRA_PROGRAMS = {
  'kube-apiserver': { conda: ['kubernetes-server'], folder: 'kubernetes' },
  kubectl: { conda: ['kubernetes-client'], folder: 'kubernetes' },
  etcd: { conda: ['etcd'], debian: ['etcd-server'], folder: 'kubernetes' },
  'docker-compose': { conda: ['docker-compose'], folder: 'kubernetes' },
  weed: { conda: ['seaweedfs'] },
};

const RECIPES = { ...PROGRAMS, ...INFRA_PROGRAMS };

const onPath = (command) =>
  (process.env.PATH ?? '')
    .split(path.delimiter)
    .map((folder) => path.join(folder, command))
    .filter((file) => fs.existsSync(file));

/** The cached programs whose names start so. */
export const cachedPrograms = (start) =>
  (fs.existsSync(LINKS) ? fs.readdirSync(LINKS) : [])
    .filter((name) => name.startsWith(start))
    .map((name) => path.join(LINKS, name));

const found = new Map();

/** The program's file, if it is here already. */
export function findProgram(name, { commands = [name], fits = () => true } = RECIPES[name]) {
  const chosen = process.env[`CALFARM_${name.toUpperCase().replaceAll('-', '_')}`];
  if (!found.get(name)) {
    const cached = [path.join(LINKS, name)].find((link) => fs.existsSync(link));
    found.set(name, chosen ?? commands.flatMap(onPath).find(fits) ?? cached);
  }
  return found.get(name);
}

/** The program's file, after installing it if need be. That takes no root and starts no service. */
export function obtainProgram(name, recipe = RECIPES[name]) {
  if (findProgram(name, recipe)) return findProgram(name, recipe);
  const { commands: [command] = [name], conda, debian, debianFile = `usr/bin/${command}` } = recipe;
  const folder = path.join(CACHE, recipe.folder ?? name);
  const file =
    (conda && onPath('micromamba')[0] && fromCondaForge(conda, folder, command)) ||
    (debian && onPath('apt-get')[0] && fromDebian(debian, `${folder}-debian`, debianFile));
  if (!file) return undefined;
  // The link comes last, so an install that was interrupted is not taken for a whole one.
  link(file, path.join(LINKS, name));
  return findProgram(name, recipe);
}

function link(file, name) {
  const draft = `${name}.${process.pid}`;
  fs.mkdirSync(path.dirname(name), { recursive: true });
  fs.symlinkSync(file, draft);
  fs.renameSync(draft, name);
}

let dockerAnswers;

/** The image to run a server from, if its program is not here and a Docker engine answers. */
export function imageFor(name) {
  if (findProgram(name) || !RECIPES[name].image) return undefined;
  dockerAnswers ??= succeeds('docker', 'info');
  return dockerAnswers ? RECIPES[name].image : undefined;
}

/** Installs what it can of these. In CI, one that cannot be had ends the process. */
export function obtainAll(programs) {
  const missing = Object.keys(programs).filter((name) => !obtainProgram(name) && !imageFor(name));
  if (missing.length === 0) return;
  console.error(`Not on PATH, and not to be had from conda-forge or Debian: ${missing.join(', ')}.`);
  if (process.env.CI) process.exit(1);
  console.error('The tests that need them will be skipped.');
}

/** Whether a program's tests are to be skipped, which is then said. In CI they run, and so fail. */
export function lacks(name) {
  if (process.env.CI || findProgram(name) || imageFor(name)) return false;
  console.warn(
    `SKIPPING the tests that need ${name}, which is not here. See "Tests" in docs/development.md.`,
  );
  return true;
}

/** PATH with the cached programs. With CALFARM_TEST_VALKEY set, its redis-server is Valkey. */
export function pathForTests() {
  const folders = [process.env.PATH, LINKS];
  if (process.env.CALFARM_TEST_VALKEY) {
    const valkey = findProgram('valkey-server');
    if (!valkey) throw new Error('CALFARM_TEST_VALKEY is set, and there is no valkey-server.');
    folders.unshift(path.join(CACHE, 'valkey-as-redis'));
    link(valkey, path.join(folders[0], 'redis-server'));
  }
  return folders.join(path.delimiter);
}
