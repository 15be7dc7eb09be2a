// The filter of the groups: parts of names, and the expressions of `where` with values as the table shows them.
import type { GroupRow, GroupsOverview } from '@calfarm/analysis';
import { compileCondition, InputError, type Value } from '@calfarm/core';

type Test = (row: GroupRow) => boolean;

// A comma between digits is part of a number.
const TERM = /(?:"[^"]*"|'[^']*'|\d,(?=\d)|[^,])+/g;
// Quoted text, a comparison's sign, a word, or a number.
const TOKEN =
  /"[^"]*"|'[^']*'|[<>=!]=*|[a-z_]\w*|(?:[1-9]\d{0,2}(?:,\d{3})+(?!\d)|\d*\.?\d+)[\d.]*(?:e[-+]?\d+)?(?:\s*%(?!\s*[\d(]))?/g;

const lowered = (value: Value | null): Value | null =>
  typeof value === 'string' ? value.toLowerCase() : value;

/** Lets through = for ==, 5% and 1,000, names in any case, and text without quotes. */
function asExpression(term: string, names: string[], textual: string[]): string {
  const nameOf = (word: string): string | undefined => names.find((name) => name.toLowerCase() === word);
  const quoted = term.replace(
    /"[^"]*"|'[^']*'|(\w+)\s*([<>=!]=*)\s*([^\s()"'=][^\s()]*)/g,
    (whole, name = '', sign, text) =>
      textual.includes(nameOf(name) ?? '') ? `${name} ${sign} ${JSON.stringify(text)}` : whole,
  );
  return quoted.replace(TOKEN, (token) => {
    if (token === '=') return '==';
    if (!/^[\d.]/.test(token)) return nameOf(token) ?? token;
    return token.replaceAll(',', '').replace(/(.*?)\s*%$/, '($1 / 100)');
  });
}

function readTerm(term: string, { columns, rows }: GroupsOverview): Test | string {
  const lower = term.toLowerCase();
  const named: Test = ({ label }) => label.toLowerCase().includes(lower);
  // A label can look like a comparison, as EURUSD=X does.
  if (rows.some(named)) return named;
  const names = [...columns, 'data', 'warnings'];
  const valuesOf = ({ values, label, warnings }: GroupRow): (Value | null)[] => [...values, label, warnings];
  const textual = names.filter((_, i) => rows.some((row) => typeof valuesOf(row)[i] === 'string'));
  try {
    const { holds } = compileCondition([asExpression(lower, names, textual)], names, 'filter');
    return (row) => holds(valuesOf(row).map(lowered));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (!/[<>=]/.test(term)) return `No group has “${term}” in its name.`;
    // The reason begins with the expression, which is not quite what was typed.
    return `“${term}” is not understood: ${error.reason.replace(/^in .*?["…]: /, '')}`;
  }
}

/** A test of a row, or what is wrong with the filter. Its terms, between commas, must all hold. */
export function readFilter(filter: string, overview: GroupsOverview): Test | string {
  const terms = (filter.match(TERM) ?? []).map((term) => readTerm(term.trim(), overview));
  const fault = terms.find((term) => typeof term === 'string');
  return fault ?? ((row) => terms.every((test) => (test as Test)(row)));
}
