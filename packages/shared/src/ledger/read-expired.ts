import { defineScript } from './script.ts';
import type { Ledger } from './ledger.ts';

// In: an age in ms. Out: some sweeps that finished, and some datasets last used, longer ago than that.
const READ = defineScript(`
local function older(index) return redis.call('ZRANGEBYSCORE', prefix .. index, '-inf', now() - ARGV[1], 'LIMIT', 0, 100) end
return { older('finished'), older('datasets') }`);

export async function readExpired(
  ledger: Ledger,
  ageMs: number,
): Promise<{ sweeps: string[]; datasets: string[] }> {
  const [sweeps, datasets] = await ledger.run<[string[], string[]]>(READ, [Math.round(ageMs)]);
  return { sweeps, datasets };
}
