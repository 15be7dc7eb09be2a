import * as z from 'zod';
import type { Axis, Value } from '../cells.ts';
import { InputError } from '../errors.ts';
import { isMapping, parseField, refuseUnknownKeys } from '../fields.ts';
import { type AxisSpec, makeAxis, type RangeSpec, spreadPositions } from '../grid/axis.ts';

type ValueSchema = z.ZodType<Value | undefined>;

// A longer range is checked at this many values, its ends among them.
const CHECKED_VALUES = 2000;
const MAX_ROUNDED_VALUES = 100_000;

export const rangeSchema = z.object({
  from: z.number(),
  to: z.number(),
  count: z.int().min(1).optional(),
  scale: z.enum(['linear', 'log']).optional(),
  step: z.number().optional(),
});

/** Checks one parameter's value, list or range. Undefined where an optional parameter is left out. */
export function checkAxis(given: unknown, schema: ValueSchema, field: string): AxisSpec | undefined {
  if (isMapping(given)) return checkRange(given, schema, field);
  if (given === null) throw new InputError('has no value', field);
  if (!Array.isArray(given)) return parseField(schema, given, field);
  if (given.length === 0) throw new InputError('the list is empty', field);
  return given.map((value) => parseField(schema, value ?? null, field) as Value);
}

function checkRange(given: Record<string, unknown>, schema: ValueSchema, field: string): AxisSpec {
  refuseUnknownKeys(given, Object.keys(rangeSchema.shape), field);
  const range = completeRange(parseField(rangeSchema, given, field), field);
  const axis = makeAxis(field, range);
  if (!Number.isFinite(axis.size)) throw new InputError('the range has too many cells to count', field);
  const checked = spreadPositions(axis.size, CHECKED_VALUES).map(axis.at);
  if (range.scale === 'log' && checked.some((value) => needsRounding(value, schema)))
    return roundedValues(axis).map((value) => parseField(schema, value, field) as Value);
  for (const value of checked) parseField(schema, value, field);
  return range;
}

function needsRounding(value: Value, schema: ValueSchema): boolean {
  const issues = schema.safeParse(value).error?.issues ?? [];
  return issues.some((issue) => issue.code === 'invalid_type' && issue.expected === 'int');
}

/** The nearest whole numbers, without repeats. */
function roundedValues({ name, size, at }: Axis): number[] {
  if (size > MAX_ROUNDED_VALUES)
    throw new InputError(
      `must be at most ${MAX_ROUNDED_VALUES} for whole numbers, not ${size}`,
      `${name}.count`,
    );
  return [...new Set(Array.from({ length: size }, (_, position) => Math.round(Number(at(position)))))];
}

function completeRange({ from, to, count, scale, step }: RangeSpec, field: string): RangeSpec {
  if (count !== undefined) {
    if (step !== undefined) throw new InputError('a range has count or step, not both', field);
    if (scale === 'log' && !(from > 0 && to > 0)) {
      throw new InputError(`a log range needs both ends above 0, not ${from} and ${to}`, field);
    }
    return { from, to, count, scale: scale ?? 'linear' };
  }
  if (scale === 'log') throw new InputError('a log range needs count, not step', field);
  const stride = step ?? 1;
  if (stride === 0 || (to - from) * stride < 0) {
    throw new InputError(`a step of ${stride} never gets from ${from} to ${to}`, `${field}.step`);
  }
  return { from, to, step: stride };
}
