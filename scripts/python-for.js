// Prints the Python for a benchmark's peer: node scripts/python-for.js FILE.py
// conda-forge has the current releases, so it comes before the system's. QuantLib is only in Debian's.
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../build/workspace.js';
import { cachedPrograms, findProgram, obtainProgram, pythonWith } from './programs.js';

const ON_CONDA_FORGE = [
  'bt',
  'cmaes',
  'distributed',
  'numba',
  'numpy',
  'optuna',
  'pandas',
  'polars',
  'pyarrow',
  'scipy',
  'vectorbt',
];
const ONLY_IN_DEBIAN = ['QuantLib'];

const bench = path.join(root, 'bench');
const scripts = fs.readdirSync(bench, { recursive: true }).map((name) => path.join(bench, name));

/** What a script imports, also through other scripts. */
function importsOf(file) {
  const names = fs.readFileSync(file, 'utf8').match(/(?<=^ *(import|from) )\w+/gm) ?? [];
  return names.flatMap((name) => {
    const script = scripts.find((each) => each !== file && path.basename(each) === `${name}.py`);
    return script ? importsOf(script) : [name];
  });
}

const imported = importsOf(path.resolve(process.argv[2]));
const modules = [...ON_CONDA_FORGE, ...ONLY_IN_DEBIAN].filter((name) => imported.includes(name));
const name = ['python', ...modules].join('-');
const recipe = pythonWith(...modules);

const current = () =>
  cachedPrograms('python').find(recipe.fits) ?? obtainProgram(name, { ...recipe, fits: () => false });
const python =
  (modules.every((each) => ON_CONDA_FORGE.includes(each)) && current()) || findProgram(name, recipe);

if (python) console.log(python);
else {
  console.error(`No Python here has ${modules.join(', ')}. docs/benchmarks.md says how to install them.`);
  process.exitCode = 1;
}
