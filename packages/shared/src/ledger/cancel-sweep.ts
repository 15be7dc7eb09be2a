import { FINISH } from './advance.ts';
import { defineScript } from './script.ts';
import type { Ledger } from './ledger.ts';

// In: an id. Out: the turns that may still have jobs.
const CANCEL = defineScript(
  FINISH,
  `
local id = ARGV[1]
if not isActive(id) then return {} end
local turns = openTurns(id)
finish(id, 'cancelled')
return turns`,
);

/** Ends an active sweep and keeps its finished chunks. Gives the turns whose jobs are no longer wanted. */
export async function cancelSweep(ledger: Ledger, id: string): Promise<number[]> {
  return (await ledger.run<string[]>(CANCEL, [id])).map(Number);
}
