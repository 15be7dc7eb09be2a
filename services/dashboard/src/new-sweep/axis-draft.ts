// One parameter's values as the text that was typed, and what they are in a spec.
import type { AxisSpec, MappingSchema, Value } from '@calfarm/core';

export type Schema = MappingSchema['properties'][string];

export interface AxisDraft {
  mode: 'value' | 'list' | 'range';
  /** One value, or a list's values between commas. */
  text: string;
  from: string;
  to: string;
  /** Whether `amount` is a step, or a count of values on a linear or a log scale. */
  spacing: 'step' | 'linear' | 'log';
  amount: string;
}

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** The values of a parameter that has only a few. */
export function choicesOf(schema: Schema): string[] | undefined {
  return schema.type === 'boolean' ? ['false', 'true'] : schema.enum?.map(String);
}

export function takesNumbers(schema: Schema): boolean {
  return schema.type === 'number' || schema.type === 'integer' || (schema.anyOf?.some(takesNumbers) ?? false);
}

/** Text that is not what the schema wants stays text, so that the farm says what is wrong with it. */
export function typed(text: string, schema: Schema): Value | undefined {
  const trimmed = text.trim();
  if (trimmed === '') return undefined;
  if (schema.type === 'boolean') return trimmed === 'true';
  return takesNumbers(schema) && NUMBER.test(trimmed) ? Number(trimmed) : trimmed;
}

export const typedNumber = (text: string): Value | undefined => typed(text, { type: 'number' });

export function axisDraft(spec: AxisSpec | undefined): AxisDraft {
  const blank: AxisDraft = { mode: 'value', text: '', from: '', to: '', spacing: 'step', amount: '1' };
  if (Array.isArray(spec)) return { ...blank, mode: 'list', text: spec.join(', ') };
  if (typeof spec !== 'object') return { ...blank, text: String(spec ?? '') };
  const { from, to, count, scale = 'linear', step = 1 } = spec;
  const spacing = count === undefined ? 'step' : scale;
  return {
    ...blank,
    mode: 'range',
    from: String(from),
    to: String(to),
    spacing,
    amount: String(count ?? step),
  };
}

export function listedValues({ text }: Pick<AxisDraft, 'text'>): string[] {
  return text.split(',').flatMap((value) => value.trim() || []);
}

/** Undefined, which means the default, where nothing is entered. */
export function axisSpec(draft: AxisDraft, schema: Schema): unknown {
  if (draft.mode === 'value') return typed(draft.text, schema);
  if (draft.mode === 'list') {
    const values = listedValues(draft).map((value) => typed(value, schema));
    return values.length > 0 ? values : undefined;
  }
  const [from, to, amount] = [draft.from, draft.to, draft.amount].map((text) => typedNumber(text) ?? '');
  return draft.spacing === 'step'
    ? { from, to, step: amount }
    : { from, to, count: amount, scale: draft.spacing };
}
