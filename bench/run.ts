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
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(comparisons);
const unknown = names.find((name) => !(name in comparisons));
if (unknown) {
  console.error(`There is no comparison "${unknown}". There are: ${Object.keys(comparisons).join(', ')}.`);
  process.exit(2);
}

console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.version}\n`);
console.log('| what | against | ratio | goal | measured |\n|---|---|---|---|---|');
for (const name of names) {
  for (const row of await comparisons[name]()) {
    console.log(
      `| ${row.what} | ${row.against} | ${Number(row.ratio.toPrecision(3))} | ${judge(row)} | ${row.detail} |`,
    );
  }
}
// Simulated workers leave timers behind.
process.exit();
