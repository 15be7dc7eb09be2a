// Checks that every part of a spec shares.
import { formatList } from './format.ts';
import { closest, distance } from 'fastest-levenshtein';
import type { z } from 'zod';
import { InputError } from './errors.ts';

const SHOWN_CHARACTERS = 60;

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A user's value for a message: quoted, on one line and short. */
export function show(value: unknown): string {
  if (value === undefined || value === null) return 'nothing';
  if (typeof value === 'object') return Array.isArray(value) ? 'a list' : 'a mapping';
  const text = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text;
}

/** The sentence that follows "unknown …": the nearest known name, and all of them unless it is close. */
export function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return 'There are none.';
  const typed = name.slice(0, SHOWN_CHARACTERS).toLowerCase();
  const lowered = known.map((each) => each.toLowerCase());
  const nearest = closest(typed, lowered);
  const question = `Did you mean ${known[lowered.indexOf(nearest)]}?`;
  return distance(typed, nearest) <= 2 ? question : `${question} There are: ${known.join(', ')}.`;
}

export function refuseUnknownKeys(mapping: object, known: readonly string[], parent?: string): void {
  const unknown = Object.keys(mapping).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  const key = /^[\w-]{1,60}$/.test(unknown) ? unknown : show(unknown);
  throw new InputError(`unknown key. ${suggest(unknown, known)}`, parent ? `${parent}.${key}` : key);
}

const TYPE_NAMES: Record<string, string> = {
  int: 'a whole number',
  boolean: 'true or false',
  string: 'text',
};

// A message that a schema declares wins over these.
function explain(issue: z.core.$ZodRawIssue): string | undefined {
  const not = `, not ${show(issue.input)}`;
  if (issue.input === undefined) return 'is required';
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`}${not}`;
    case 'invalid_value':
      return `must be ${formatList(issue.values.map(String), 'or')}${not}`;
    case 'too_small':
      if (issue.origin === 'string') return undefined;
      return `must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}${not}`;
    case 'too_big':
      if (issue.origin === 'string') return undefined;
      return `must be ${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}${not}`;
    default:
      return `cannot be ${show(issue.input)}`;
  }
}

export function parseField<T>(schema: z.ZodType<T>, value: unknown, field: string): T {
  const parsed = schema.safeParse(value, { error: explain });
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  throw new InputError(issue.message, [field, ...issue.path.map(String)].join('.'));
}
