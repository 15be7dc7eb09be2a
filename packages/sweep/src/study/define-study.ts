import * as z from 'zod';
import type { Context, DataByNeed, DataNeed, Study, StudyDefinition } from './study.ts';

type Given<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;

const STUDY_NAME = /^[a-z][a-z0-9-]{0,63}$/;
const COLUMN_NAME = /^[A-Za-z][A-Za-z0-9_]*$/;
const RESERVED_COLUMNS = ['data', 'error'];
const MADE_BY_DEFINE_STUDY = Symbol.for('calfarm.study');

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
  const fault = faultOf(study);
  if (fault) throw new TypeError(`The study "${study.name}" ${fault}.`);
  return study;
}

export function isStudy(value: unknown): value is Study {
  return typeof value === 'object' && value !== null && MADE_BY_DEFINE_STUDY in value;
}

function faultOf(study: Study): string | null {
  if (!STUDY_NAME.test(study.name ?? '')) return 'needs a name of lower-case letters, digits and hyphens';
  if (!Number.isInteger(study.version) || study.version < 1) return 'needs a whole version of 1 or more';
  if (!study.params || !Object.values(study.params).every((schema) => schema instanceof z.ZodType)) {
    return 'needs params: an object with one zod schema per parameter';
  }
  if (Object.keys(study.metrics ?? {}).length === 0) return 'needs at least one metric';
  if (!study.evaluate === !study.evaluateRun) return 'needs either evaluate or evaluateRun';
  if (study.objective && !study.metrics[study.objective]?.best) {
    return `has the objective ${study.objective}, which must be a metric that declares its best end`;
  }
  const columns = [...RESERVED_COLUMNS, ...Object.keys(study.params), ...Object.keys(study.metrics)];
  const unfit = columns.find((name, i) => !COLUMN_NAME.test(name) || columns.indexOf(name) < i);
  return unfit
    ? `cannot have a column "${unfit}": names are distinct words, other than data and error`
    : null;
}
