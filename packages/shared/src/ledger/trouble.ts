// Why sweeps wait, for as long as somebody keeps saying so.
import type { Logger } from '../logger.ts';
import type { Ledger } from './ledger.ts';
import { defineScript } from './script.ts';

const LASTS_MS = 4500;

// In: the reason. Out: 1 if it is news.
const REPORT = defineScript(`
evenIfFull()
local known = redis.call('GET', prefix .. 'trouble')
redis.call('SET', prefix .. 'trouble', ARGV[1], 'PX', ${LASTS_MS})
return known ~= ARGV[1]`);

export async function reportTrouble(
  { ledger, logger }: { ledger: Ledger; logger: Logger },
  reason: string,
): Promise<void> {
  if (await ledger.run<1 | null>(REPORT, [reason])) logger.warn({ reason }, 'sweeps have to wait');
}

const READ = defineScript(`return redis.call('GET', prefix .. 'trouble')`);

/** Like every script, it fails on data of another format. */
export function readTrouble(ledger: Ledger): Promise<string | null> {
  return ledger.run(READ);
}
