import { spawnSync } from 'node:child_process';
import os from 'node:os';
import type { Comparison, Ratio } from './comparison.ts';
import * as list from './comparisons.ts';

function judge({ ratio, goal }: Ratio): string {
  if (!goal) return '';
  const [bound, met] =
    'atLeast' in goal
      ? [`≥ ${goal.atLeast}`, ratio >= goal.atLeast]
      : [`≤ ${goal.atMost}`, ratio <= goal.atMost];
  return `${bound}: ${met ? 'met' : 'not met'}`;
}

// Node reads these certificates at every start, which would flatter each ratio to a bare Node.
delete process.env.NODE_EXTRA_CA_CERTS;

const comparisons: Record<string, Comparison> = list;
const ROWS_ONLY = '--rows-only';

async function printRows(name: string): Promise<never> {
  for (const row of await comparisons[name]()) {
    console.log(
      `| ${row.what} | ${row.against} | ${Number(row.ratio.toPrecision(3))} | ${judge(row)} | ${row.detail} |`,
    );
  }
  // Simulated workers leave timers behind.
  process.exit();
}

/** Each comparison has a process of its own: one that has grown is slow to start others, which flatters ratios. */
function printTable(names: string[]): void {
  const unknown = names.find((name) => !(name in comparisons));
  if (unknown) {
    console.error(`There is no comparison "${unknown}". There are: ${Object.keys(comparisons).join(', ')}.`);
    process.exit(2);
  }
  console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.version}\n`);
  console.log('| what | against | ratio | goal | measured |\n|---|---|---|---|---|');
  for (const name of names) {
    const { status } = spawnSync(process.execPath, [process.argv[1], ROWS_ONLY, name], { stdio: 'inherit' });
    if (status !== 0) process.exitCode = 1;
  }
}

const args = process.argv.slice(2);
if (args[0] === ROWS_ONLY) await printRows(args[1]);
printTable(args.length > 0 ? args : Object.keys(comparisons));
