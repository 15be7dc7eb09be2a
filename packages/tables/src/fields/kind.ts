import { isClockText, isDateText } from './date-text.ts';
import { type Field, isMissing } from './field.ts';
import { roughNumber } from './numbers.ts';

export type Kind = 'number' | 'date' | 'clock' | 'text' | 'missing';

/** What a field holds, judged alone. Dates written as bare numbers count as numbers. */
export function kindOf(field: Field): Kind {
  if (typeof field === 'number') return 'number';
  if (/^\d{4}-\d\d-\d\d$/.test(field)) return isDateText(field) ? 'date' : 'text';
  if (!Number.isNaN(roughNumber(field))) return 'number';
  if (isMissing(field) || /^[+-]?[iI]nf(inity)?$/.test(field)) return 'missing';
  if (isClockText(field)) return 'clock';
  return isDateText(field) ? 'date' : 'text';
}

/** The commonest kind among the fields that hold something, from the first few of them. */
export function kindOfAll(fields: Field[]): Kind {
  const counts = { missing: 0, date: 0, number: 0, clock: 0, text: 0 };
  for (const field of fields) {
    const kind = kindOf(field);
    if (kind !== 'missing' && ++counts[kind] === 8) break;
  }
  return (Object.keys(counts) as Kind[]).reduce((most, kind) => (counts[kind] > counts[most] ? kind : most));
}
