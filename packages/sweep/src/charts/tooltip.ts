import { literal } from './axes.ts';

/** A mark's tooltip: each entry is a label and the expression for its text. */
export function tooltip(entries: [string, string][]): { expr: string } {
  return { expr: `{${entries.map(([label, text]) => `${literal(label)}: ${text}`).join(', ')}}` };
}
