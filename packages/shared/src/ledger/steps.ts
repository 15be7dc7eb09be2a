// A sweep's work is a matter of steps, which Redis holds as text.
import type { CellRange } from '@calfarm/core';

export type Step =
  | ({ kind: 'cells' } & CellRange)
  /** Concludes the group if `cellsDone` are all of its cells, and else picks those of its next round. */
  | { kind: 'group'; group: number; cellsDone: number }
  | { kind: 'summary' };

/** From "cells FIRST END", "group GROUP CELLS" or "summary". */
export function parseStep(text: string): Step {
  const [kind, a, b] = text.split(' ');
  if (kind === 'cells') return { kind, first: Number(a), end: Number(b) };
  return kind === 'group' ? { kind, group: Number(a), cellsDone: Number(b) } : { kind: 'summary' };
}

/** Lua: `addStep(id, step)` makes a step ready to be taken, and `addFree(id, first, end)` does so for cells. */
export const ADD_WORK = `
local function addFree(id, first, last)
  if first == last then return end
  redis.call('ZADD', sweepKey(id, 'free'), first, last)
  redis.call('HINCRBY', sweepKey(id), 'freeCells', last - first)
end

local function addStep(id, step)
  local first, last = string.match(step, '^cells (%d+) (%d+)$')
  if first then addFree(id, tonumber(first), tonumber(last)) else redis.call('LPUSH', sweepKey(id, 'ready'), step) end
end`;
