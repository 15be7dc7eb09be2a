import type * as z from 'zod';
import { checkDefinition } from './check-definition.ts';
import { MADE_BY_DEFINE_STUDY } from './is-study.ts';
import type { Context, DataByNeed, DataNeed, Study, StudyDefinition } from './study.ts';

type Given<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;

/** Checks a study's declaration and infers the types of its hooks. Write `defaults` above the other hooks. */
export function defineStudy<
  Shape extends z.ZodRawShape,
  M extends string,
  Need extends DataNeed = 'none',
  Filled = unknown,
>(
  definition: Omit<
    StudyDefinition<Shape, Given<Shape>, Given<Shape> & NoInfer<Filled>, DataByNeed[Need], M>,
    'defaults'
  > & {
    /** 'none' by default. */
    data?: Need;
    defaults?(given: Given<Shape>, context: Context<DataByNeed[Need]>): Filled;
  },
): Study {
  const study = { version: 1, data: 'none', ...definition, [MADE_BY_DEFINE_STUDY]: true } as unknown as Study;
  checkDefinition(study);
  return study;
}
