// The median least loss that each search finds, as a table.
// node scripts/run-ts.js bench/search/quality.ts [--cells 200] [--seeds 1,2,3] [--batches 64,256] [--only REGEXP] [--no-peers]
import { parseArgs } from 'node:util';
import { median } from '../workbench.ts';
import { type Attempt, Optuna, searchAdaptively } from './contestants.ts';
import { type Problem, PROBLEMS } from './problems.ts';

const { values: flags } = parseArgs({
  options: {
    cells: { type: 'string', default: '200' },
    seeds: { type: 'string', default: '1,2,3' },
    batches: { type: 'string' },
    only: { type: 'string', default: '' },
    'no-peers': { type: 'boolean' },
  },
});
const cells = Number(flags.cells);
const optuna = flags['no-peers'] ? null : new Optuna();

const contestants = new Map<string, (problem: Problem, seed: number) => Attempt | Promise<Attempt>>();
contestants.set('adaptive', (problem, seed) => searchAdaptively(problem, cells, seed));
for (const batch of flags.batches?.split(',') ?? [])
  contestants.set(`batch ${batch}`, (problem, seed) => searchAdaptively(problem, cells, seed, Number(batch)));
if (optuna)
  for (const sampler of ['TPE', 'CMA-ES'] as const)
    contestants.set(sampler, (problem, seed) => optuna.search(sampler, problem, cells, seed));

console.log(`| function | ${[...contestants.keys()].join(' | ')} |\n${'|---'.repeat(contestants.size + 1)}|`);
for (const problem of PROBLEMS.filter(({ name }) => new RegExp(flags.only).test(name))) {
  const medians = [];
  for (const run of contestants.values()) {
    const bests = [];
    for (const seed of flags.seeds.split(',')) bests.push((await run(problem, Number(seed))).best[cells - 1]);
    medians.push(Number(median(bests).toPrecision(2)));
  }
  console.log(`| ${problem.name} | ${medians.join(' | ')} |`);
}
optuna?.close();
