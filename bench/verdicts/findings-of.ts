import type { SweepSummary } from '@calfarm/analysis';
import { DEFAULT_LIMITS, sha256, type SpecDocument, type Study } from '@calfarm/core';
import { InlineRunner, runLocally } from '@calfarm/engine';
import { studies } from '@calfarm/studies';
import { decodeReport } from '../../packages/analysis/src/summary/summary.ts';
import { planLocally } from '../../packages/engine/src/plan/plan-sweep.ts';

/** Runs a sweep over one file's lines in this process. */
export async function summaryOf(
  spec: SpecDocument,
  lines: unknown[],
  own: Study[] = [],
): Promise<SweepSummary> {
  const file = Buffer.from(lines.join('\n'));
  const dataset = sha256(file);
  const runner = new InlineRunner([...studies, ...own]);
  const planned = await planLocally(runner, {
    document: { ...spec, data: { ...(spec.data as object), dataset } },
    datasets: new Map([[dataset, file]]),
    limits: DEFAULT_LIMITS,
  });
  return decodeReport(await runLocally(planned, runner, {})).summary;
}

export async function findingsOf(spec: SpecDocument, lines: unknown[]): Promise<Record<string, unknown>> {
  return (await summaryOf({ ...spec, data: { splits: 'keep' } }, lines)).groups[0].findings;
}
