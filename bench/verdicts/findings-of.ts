import { studies } from '@calfarm/studies';
import {
  DEFAULT_LIMITS,
  InlineRunner,
  runLocally,
  type SpecDocument,
  type SweepSummary,
  sha256,
} from '@calfarm/sweep';

/** Runs a sweep over one file's lines in this process. */
export async function summaryOf(spec: SpecDocument, lines: unknown[]): Promise<SweepSummary> {
  const file = Buffer.from(lines.join('\n'));
  const dataset = sha256(file);
  const runner = new InlineRunner(studies);
  const planned = await runner.run('plan', {
    document: { ...spec, data: { dataset } },
    datasets: new Map([[dataset, file]]),
    limits: DEFAULT_LIMITS,
  });
  return (await runLocally(planned, runner, {})).summary;
}

export async function findingsOf(spec: SpecDocument, lines: unknown[]): Promise<Record<string, unknown>> {
  return (await summaryOf(spec, lines)).groups[0].findings;
}
