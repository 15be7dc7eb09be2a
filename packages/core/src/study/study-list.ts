import type { Study } from './study.ts';

/** How to load each study, by its name. */
export type StudyList = Record<string, () => Promise<Study>>;

/** In the order of their names. */
export const loadAll = (list: StudyList): Promise<Study[]> =>
  Promise.all(
    Object.keys(list)
      .sort()
      .map((name) => list[name]()),
  );
