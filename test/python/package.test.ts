import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { projectFile, startProcess } from '../support/processes.ts';
import { program } from '../support/programs.ts';
import { testScope } from '../support/scope.ts';
import { startTeamFarm } from '../support/team.ts';

/** The variables under which Python finds the command. */
function withCommand(scope) {
  const folder = scope.folder();
  const script = `#!/bin/sh\nexec "${process.execPath}" "${projectFile('bin/calfarm.js')}" "$@"\n`;
  fs.writeFileSync(path.join(folder, 'calfarm'), script, { mode: 0o755 });
  return { PATH: `${folder}${path.delimiter}${process.env.PATH}`, no_proxy: '*' };
}

async function succeed(scope, command, args, options?) {
  const { code, stdout, stderr } = await startProcess(scope, command, args, options).done;
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

it("passes the Python package's tests, beside a farm", { timeout: 240_000 }, async () => {
  const python = program('python-tests');
  const scope = testScope();
  const { api, as } = await startTeamFarm(scope, { jobSeconds: 1, moreEnv: { CALFARM_PYTHON: python } });
  const env = {
    ...withCommand(scope),
    PYTHONPATH: projectFile('python'),
    CALFARM_FARM_URL: api.url,
    CALFARM_TOKEN: as.code.token,
    CALFARM_THREADS: '1',
    JUPYTER_RUNTIME_DIR: scope.folder(),
    IPYTHONDIR: scope.folder(),
  };
  const args = ['-m', 'pytest', '-q', '--tb=short', '-p', 'no:cacheprovider', projectFile('python/tests')];
  expect(await succeed(scope, python, args, { env })).toContain(' passed');
});

const PROGRAM = `
import calfarm, importlib.metadata

@calfarm.study(metrics={"height": "lowest"})
def bowl(x: int):
    return (x - 2) ** 2

print(calfarm.__file__, importlib.metadata.version("calfarm"), calfarm.run(bowl, params={"x": range(5)}, threads=1).best["x"])
`;

it('installs with pip from a wheel and from a git URL', { timeout: 180_000 }, async () => {
  const python = program('python-tests');
  const scope = testScope();
  const cwd = scope.folder();
  const clone = path.join(cwd, 'clone');
  fs.cpSync(projectFile('python'), path.join(clone, 'python'), { recursive: true });
  for (const args of ['init -q', 'add .', '-c user.name=test -c user.email=test@localhost commit -qm copy'])
    await succeed(scope, program('git'), args.split(' '), { cwd: clone });
  const offline = [
    '--quiet',
    '--no-index',
    '--no-deps',
    '--no-build-isolation',
    '--disable-pip-version-check',
  ];
  const pip = (command, ...args) =>
    succeed(scope, python, ['-m', 'pip', command, ...offline, ...args], { cwd });
  await pip('wheel', './clone/python');
  const { version } = JSON.parse(fs.readFileSync(projectFile('package.json'), 'utf8'));
  for (const source of [`calfarm-${version}-py3-none-any.whl`, `git+file://${clone}#subdirectory=python`]) {
    const target = path.join(scope.folder(), 'site-packages');
    await pip('install', '--target', target, source);
    const env = { ...withCommand(scope), PYTHONPATH: target };
    expect(await succeed(scope, python, ['-c', PROGRAM], { cwd, env })).toBe(
      `${target}/calfarm/__init__.py ${version} 2\n`,
    );
  }
});
