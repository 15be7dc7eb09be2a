// The keys that choose which cells are computed, may be best, and are written.
import {
  compileCondition,
  Grid,
  InputError,
  parseField,
  type Spec,
  type SpecDocument,
  type Study,
} from '@calfarm/core';
import { checkSearch } from '@calfarm/search';
import * as z from 'zod';

// Every digest holds this many rows.
const MAX_KEPT = 1_000_000;

const expressions = z.union(
  [z.string(), z.array(z.string())],
  'must be an expression, such as a < b, or a list of them',
);

type Choice = Pick<Spec, 'where' | 'require' | 'search' | 'keep'>;

export function checkChoice(
  document: SpecDocument,
  study: Study,
  { params, objective }: Pick<Spec, 'params' | 'objective'>,
): Choice {
  const [where, required] = ['where', 'require'].map((key) =>
    parseField(expressions.nullish(), document[key], key),
  );
  if (required)
    compileCondition([required].flat(), Object.keys({ ...study.params, ...study.metrics }), 'require');
  const keep = parseField(z.int().min(1).max(MAX_KEPT).nullish(), document.keep, 'keep');
  const search = checkSearch(document.search);
  const needsObjective = keep ? 'keep' : search?.batch ? 'search' : null;
  if (needsObjective && !objective)
    throw new InputError('needs an objective to rank cells by', needsObjective);
  const unsearched = ['replicate', ...(study.conditions ?? [])];
  const swept = new Grid(params).axes.find(({ name, size }) => size > 1 && unsearched.includes(name));
  if (swept && search?.batch) {
    const found = swept.name === 'replicate' ? 'luckiest draw' : 'easiest condition';
    throw new InputError(
      `cannot be swept in an adaptive search, which would only find the ${found}. Give it one value`,
      `params.${swept.name}`,
    );
  }
  return {
    ...(where?.length && { where }),
    ...(required?.length && { require: required }),
    ...(search && { search }),
    ...(keep && { keep }),
  };
}
