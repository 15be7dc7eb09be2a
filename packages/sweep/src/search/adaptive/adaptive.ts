import type { SearchMethod } from '../method.ts';

interface State {
  elite: { cell: number[]; score: number; shortfall: number }[];
  pending: number[][];
}

const ELITE = 24;

/** Differential evolution among the best cells so far. */
export const adaptive: SearchMethod<State> = {
  name: 'adaptive',
  maxCells: 1_000_000,
  defaultBatch: (cells) => Math.min(256, Math.max(8, Math.round(cells / 100))),
  pick(picker, previous) {
    const { random, space } = picker;
    const scored = (previous?.state.pending ?? []).map((cell, i) => ({
      cell,
      score: previous!.scores[i],
      shortfall: previous!.shortfalls[i],
    }));
    const elite = [...(previous?.state.elite ?? []), ...scored.filter(({ score }) => !Number.isNaN(score))]
      .sort((a, b) => a.shortfall - b.shortfall || b.score - a.score)
      .slice(0, ELITE);
    const parent = (): number[] => elite[Math.floor(random.uniform() * ELITE)].cell;
    const pending: number[][] = [];
    while (picker.wanted > 0) {
      const [a, b, c] = elite.length < ELITE ? [] : [parent(), parent(), parent()];
      const cell = a?.map((position, i) =>
        Math.max(0, Math.min(space.axes[i].size - 1, Math.round(position + 0.6 * (b![i] - c![i])))),
      );
      pending.push(cell && picker.take(cell) ? cell : picker.takeAny());
    }
    return { elite, pending };
  },
};
