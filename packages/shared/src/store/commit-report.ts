import { summaryJson, type ReportData } from '@calfarm/sweep';
import { FINISH } from './advance.ts';
import { defineScript } from './script.ts';
import type { Store } from './store.ts';

// In: an id, summary.json, the rest of the report. Out: 1 if this completed the sweep.
const COMMIT = defineScript(
  FINISH,
  `
local id = ARGV[1]
if not isActive(id) then return 0 end
redis.call('MSET', sweepKey(id, 'summary'), ARGV[2], sweepKey(id, 'report'), ARGV[3])
redis.call('DEL', sweepKey(id, 'released'), sweepKey(id, 'failures'))
finish(id, 'completed')
return 1`,
);

export async function commitReport(
  store: Store,
  id: string,
  { summary, ...rest }: ReportData,
): Promise<boolean> {
  return (await store.run<number>(COMMIT, [id, summaryJson(summary), JSON.stringify(rest)])) === 1;
}
