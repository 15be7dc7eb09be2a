// Apart from defineStudy, so that the command can ask this without loading zod.
import type { Study } from './study.ts';

export const MADE_BY_DEFINE_STUDY = Symbol.for('calfarm.study');

export function isStudy(value: unknown): value is Study {
  return typeof value === 'object' && value !== null && MADE_BY_DEFINE_STUDY in value;
}
