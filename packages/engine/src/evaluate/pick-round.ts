import { decodeChunk, encodeChunk, scoresOf, type OpenSweep } from '@calfarm/analysis';
import { pack, roundCells, unpack } from '@calfarm/core';
import { nextRound, type Selection } from '@calfarm/search';
import type { Picks } from './evaluate-range.ts';

/** Both are packed. */
export interface Round {
  picks: Uint8Array;
  /** What the search knows, which the next round starts from. */
  state: Uint8Array;
}

/** The round before: its state, and its chunks in order. */
export interface PastRound {
  state: Uint8Array;
  chunks: Uint8Array[];
}

/** Chooses the cells of the round that starts at `offset` in its group. */
export function pickRound(sweep: OpenSweep, offset: number, past: PastRound | null): Round {
  const { plan, grid, selection } = sweep;
  const previous = past && {
    state: unpack(new Uint8Array(past.state)),
    ...scoresOf(sweep, decodeChunk(encodeChunk(...past.chunks.map(decodeChunk)))),
  };
  const choice = { where: plan.where, search: plan.spec.search, seed: plan.spec.seed };
  const { state, positions } = nextRound(grid, choice, selection as Selection, previous);
  const cells = Math.min(roundCells(plan) as number, plan.cellsPerGroup - offset);
  return { picks: pack({ offset, cells, positions } satisfies Picks), state: pack(state ?? null) };
}
