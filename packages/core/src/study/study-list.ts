import type { Study } from './study.ts';

/** How to load each study, by its name. */
export type StudyList = Record<string, () => Promise<Study>>;

export const loadAll = (list: StudyList): Promise<Study[]> =>
  Promise.all(Object.values(list).map((load) => load()));
