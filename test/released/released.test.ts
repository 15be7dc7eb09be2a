// released.txt lists the names that the user docs show, which a user's program may rely on. `npm test -- released -u`
// adds new ones and removes none. To break one, delete its line and give the upgrade step in CHANGELOG.md.
import fs from 'node:fs';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { startFarm } from '../support/farm.ts';
import { calfarm, projectFile } from '../support/processes.ts';
import { testScope } from '../support/scope.ts';

const LIST = projectFile('test/released/released.txt');

/** Every word in the code spans and blocks of the user docs. */
function wordsShown() {
  const pages = fs
    .readdirSync(projectFile('docs'), { recursive: true })
    .filter(
      (name) =>
        name.endsWith('.md') &&
        !['architecture.md', 'formats.md', 'development.md', 'benchmarks.md'].includes(name),
    );
  const code = ['README.md', ...pages.map((name) => `docs/${name}`)]
    .flatMap((page) => fs.readFileSync(projectFile(page), 'utf8').match(/```[^]*?```|`[^`]+`/g))
    .join(' ');
  return new Set([...code.match(/[\w-]+/g), ...code.match(/\w+/g)]);
}

/** `--help` shows every flag, and `calfarm studies` every parameter, column and key of `data`. */
function isShown(line, words) {
  if (/^(flag|study|data) /.test(line)) return true;
  return words.has(line.startsWith('metric ') ? line.split(' ')[1] : line.match(/[\w-]+/g).at(-1));
}

/** Values and types, with their members, inherited ones too. */
function exportsOf(name, file) {
  const program = ts.createProgram([projectFile(file)], { types: [], noLib: true });
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(projectFile(file)));
  return checker.getExportsOfModule(module).flatMap((symbol) => {
    const named = checker
      .getDeclaredTypeOfSymbol(checker.getAliasedSymbol(symbol))
      .getProperties()
      .filter(
        ({ valueDeclaration: node }) =>
          !node || !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Protected),
      );
    return [symbol.name, ...named.map((member) => `${symbol.name}.${member.name}`)]
      .filter((each) => !each.includes('#'))
      .map((each) => `export ${name} ${each}`);
  });
}

async function flagsOf(scope, command = []) {
  const { stdout } = await calfarm(scope, [...command, '--help']);
  const [usage, listed = ''] = stdout.split('\nCommands:\n');
  const flags = [...usage.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm)].map(([, flag]) => flag);
  const variables = [...usage.matchAll(/CALFARM_\w+/g)].map(([variable]) => variable);
  const found = [...flags, ...variables].map((flag) => ['flag calfarm', ...command, flag].join(' '));
  for (const [, name] of listed.matchAll(/^ {2}(?!help)([\w-]+)/gm))
    found.push(...(await flagsOf(scope, [...command, name])));
  return found;
}

async function routesOf(api) {
  const { paths } = await api.json('/openapi.json');
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods)
      .filter(([, operation]) => !operation['x-internal'])
      .flatMap(([method, { parameters = [] }]) =>
        ['', ...parameters.filter((each) => each.in !== 'path').map(({ name }) => ` ${name}`)].map(
          (parameter) => `route ${method.toUpperCase()} ${path}${parameter}`,
        ),
      ),
  );
}

async function metricsOf({ url }) {
  const text = await (await fetch(`${url}/metrics`)).text();
  return [...text.matchAll(/^# TYPE (calfarm_\w+ \w+)/gm)].map(([, metric]) => `metric ${metric}`);
}

async function studiesOf(api) {
  const { studies } = await api.json('/v1/studies');
  return studies
    .filter(({ name }) => !['trial', 'ramp'].includes(name))
    .flatMap(({ name, params, metrics, dataOptions }) => [
      ...Object.keys(params.properties).map((param) => `study ${name} parameter ${param}`),
      ...Object.keys(metrics).map((metric) => `study ${name} column ${metric}`),
      ...Object.keys(dataOptions?.properties ?? {}).map((key) => `data key ${key}`),
    ]);
}

it('keeps every released name, and lists every new one that the docs show', async () => {
  const scope = testScope();
  const { api, workers } = await startFarm(scope);
  const present = new Set([
    ...exportsOf('calfarm', 'lib/index.d.ts'),
    ...exportsOf('calfarm/numerics', 'lib/numerics.d.ts'),
    ...(await flagsOf(scope)),
    ...(await routesOf(api)),
    ...(await metricsOf(api)),
    ...(await metricsOf(workers[0])),
    ...(await studiesOf(api)),
  ]);
  const released = fs.readFileSync(LIST, 'utf8').split('\n').filter(Boolean);
  expect(released.filter((name) => !present.has(name))).toEqual([]);
  const words = wordsShown();
  const listed = [...present].filter((name) => released.includes(name) || isShown(name, words));
  await expect(`${listed.sort().join('\n')}\n`).toMatchFileSnapshot(LIST);
});
