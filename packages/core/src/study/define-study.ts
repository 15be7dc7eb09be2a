import * as z from 'zod';
import { isMapping, suggest } from '../fields.ts';
import {
  type Context,
  type DataByNeed,
  type DataNeed,
  MADE_BY_DEFINE_STUDY,
  type Study,
  type StudyDefinition,
} from './study.ts';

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
  const study = {
    version: 1,
    data: 'none',
    ...definition,
    [MADE_BY_DEFINE_STUDY]: new Error(),
  } as unknown as Study;
  checkDefinition(study);
  return study;
}

// A study in plain JavaScript has no compiler to check it, and one in TypeScript is loaded without its types.

const STUDY_NAME = /^[a-z][a-z0-9-]{0,63}$/;
const COLUMN_NAME = /^[A-Za-z][A-Za-z0-9_]*$/;
const RESERVED_COLUMNS = ['data', 'error'];
const DATA_FIELDS =
  'kind symbol times offsets close bar notes warnings openWarnings rangeWarnings assets inputs missing'.split(
    ' ',
  );
const DATA_NEEDS: DataNeed[] = ['none', 'series', 'optional-series', 'open-close', 'surface'];
const NOT_ONE_VALUE = ['array', 'tuple', 'set', 'object', 'record', 'map', 'date', 'bigint', 'nullable'];
const HOOKS = [
  'checkData',
  'check',
  'audit',
  'cost',
  'evaluate',
  'evaluateRun',
  'conclude',
  'across',
  'cellCharts',
  'cellTables',
  'defaults',
  'objectiveFor',
  'sweepDefaults',
] as const;
const KEYS: (keyof Study)[] = [
  'name',
  'version',
  'pure',
  'description',
  'data',
  'params',
  'metrics',
  'objective',
  'conditions',
  'starter',
  'mapAxes',
  'optionAxes',
  'where',
  'columns',
  'takesRange',
  'inputs',
  'assets',
  ...HOOKS,
];

/** The end of a sentence that starts with the study's name. */
type Fault = string | null;

function unknownName(what: string, names: readonly string[], known: readonly string[]): Fault {
  const unknown = names.find((name) => !known.includes(name));
  return unknown === undefined
    ? null
    : `has an unknown ${what}, ${unknown}. ${suggest(String(unknown), known)}`;
}

function faultOfHeading(study: Study): Fault {
  if (!STUDY_NAME.test(study.name ?? '')) return 'needs a name of lower-case letters, digits and hyphens.';
  if (!Number.isInteger(study.version) || study.version < 1) return 'needs a whole version of 1 or more.';
  if (typeof (study.pure ?? true) !== 'boolean') return 'needs true or false as its pure.';
  if (![undefined, 2, 'all'].includes(study.assets)) return "needs 2 or 'all' as its assets.";
  if ((study.assets ?? study.columns) && ['none', 'surface'].includes(study.data))
    return "needs data: 'series' to have assets or columns.";
  if (typeof (study.where ?? '') !== 'string') return 'needs an expression in a string as its where.';
  const { inputs = [] } = study;
  if (
    !Array.isArray(inputs) ||
    !inputs.every((name, i) => COLUMN_NAME.test(name) && !(name in {}) && inputs.indexOf(name) === i)
  )
    return 'needs a list of distinct words as its inputs.';
  if (inputs.length > 0 && !['series', 'open-close'].includes(study.data))
    return "needs data: 'series' to have inputs.";
  if (!Array.isArray(study.columns ?? [])) return 'needs a list as its columns.';
  const unfit = study.columns?.find(
    (name) => typeof name !== 'string' || name in {} || DATA_FIELDS.includes(name),
  );
  if (unfit !== undefined)
    return `cannot ask for a column named ${unfit}: its data has that name for another use.`;
  return (
    unknownName('key', Object.keys(study), KEYS) ?? unknownName('kind of data', [study.data], DATA_NEEDS)
  );
}

function isOneValue({ def }: z.ZodType): boolean {
  return (
    !NOT_ONE_VALUE.includes(def.type) && (!('innerType' in def) || isOneValue(def.innerType as z.ZodType))
  );
}

function faultOfParams({ params, conditions = [], starter = {}, mapAxes }: Study): Fault {
  if (!isMapping(params) || params instanceof z.ZodType) {
    return 'needs params: a plain object with one zod schema per parameter.';
  }
  const names = Object.keys(params);
  const unfit = names.find((name) => !(params[name] instanceof z.ZodType));
  if (unfit !== undefined) return `needs a zod schema for the parameter ${unfit}, such as z.number().`;
  const compound = names.find((name) => !isOneValue(params[name]));
  if (compound !== undefined)
    return `needs one number, string or boolean as the parameter ${compound}. A list in a spec sweeps it.`;
  if (!Array.isArray(conditions)) return 'needs a list of parameters as its conditions.';
  return (
    unknownName('parameter in conditions', conditions, names) ??
    unknownName('parameter in starter', Object.keys(starter), names) ??
    unknownName('parameter in mapAxes', mapAxes ?? [], names)
  );
}

function faultOfMetrics({ metrics, objective }: Study): Fault {
  if (!isMapping(metrics) || Object.keys(metrics).length === 0) {
    return 'needs metrics: an object with at least one, such as { loss: { description, best } }.';
  }
  for (const [name, metric] of Object.entries(metrics)) {
    if (typeof metric?.description !== 'string') return `needs { description } for the metric ${name}.`;
    if (![undefined, 'highest', 'lowest'].includes(metric.best)) {
      return `needs 'highest' or 'lowest' as the best end of ${name}.`;
    }
  }
  return objective && !metrics[objective]?.best
    ? `has the objective ${objective}, which must be a metric that declares its best end.`
    : null;
}

function faultOfColumns({ params, metrics }: Study): Fault {
  const columns = [...RESERVED_COLUMNS, ...Object.keys(params), ...Object.keys(metrics)];
  const unfit = columns.find((name, i) => !COLUMN_NAME.test(name) || columns.indexOf(name) < i);
  return unfit === undefined
    ? null
    : `cannot have a column "${unfit}": names are distinct words, other than data and error.`;
}

function faultOfHooks(study: Study): Fault {
  for (const name of HOOKS) {
    const hook: unknown = study[name];
    if (hook === undefined) continue;
    if (typeof hook !== 'function') return `needs a function as its ${name}.`;
    if (hook.constructor.name === 'AsyncFunction') {
      return `cannot have an async ${name}. Await what it needs at the top of the file.`;
    }
  }
  return !study.evaluate === !study.evaluateRun ? 'needs either evaluate or evaluateRun.' : null;
}

/** Throws a TypeError at the first fault in a study's declaration. */
function checkDefinition(study: Study): void {
  for (const faultOf of [faultOfHeading, faultOfParams, faultOfMetrics, faultOfColumns, faultOfHooks]) {
    const fault = faultOf(study);
    if (fault) throw new TypeError(`The study ${study.name ? `"${study.name}" ` : ''}${fault}`);
  }
}
