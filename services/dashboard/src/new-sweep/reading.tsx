// How the farm read a file, and the options that change it.
import type { Dataset } from '@calfarm/client';
import { formatCount, formatSome, formatValue, type MappingSchema } from '@calfarm/core';
import { Sentences, Warnings } from '@calfarm/report/browser';
import type { JSX } from 'preact';
import { useContext, useEffect, useRef } from 'preact/hooks';
import { Select } from '../common/components.tsx';
import { choicesOf } from './axis-draft.ts';
import type { Draft } from './draft.ts';
import { FaultContext, Field, TextInput } from './field.tsx';

type Description = NonNullable<Dataset['reading']>;

function figuresOf(file: Description): Record<string, string | null> {
  if (file.kind === 'surface') {
    return {
      'Quotes kept': formatCount(file.quotes),
      Expiries: formatCount(file.expiries),
      Spot: formatValue(file.spot),
      'Quote date': file.quoteDate,
    };
  }
  return {
    Symbol: file.symbol,
    Rows: formatCount(file.rows),
    'Rows skipped': file.skippedRows > 0 ? formatCount(file.skippedRows) : null,
    From: file.firstDate,
    To: file.lastDate,
    'First close': formatValue(file.firstClose),
    'Last close': formatValue(file.lastClose),
    Columns: ['close', ...file.columns].join(', '),
    'Rows a year': formatCount(file.periodsPerYear),
  };
}

/** The figures are of one symbol or day. This says which, where a sweep would get more. */
function describeParts(file: Description, symbols: string[]): string | null {
  if (file.kind === 'prices') {
    if (symbols.length < 2) return null;
    return `${formatCount(symbols.length, 'symbol')}: ${formatSome(symbols, 8)}. The figures are those of ${file.symbol}.`;
  }
  const { quoteDates: days = [] } = file;
  if (days.length < 2) return null;
  return `${formatCount(days.length, 'quote date')}, from ${days[0]} to ${days.at(-1)}. The figures are those of the first.`;
}

/** `symbols` are those of the file that a sweep would get. */
export function Reading({ reading, symbols }: { reading: Description; symbols: string[] }): JSX.Element {
  const parts = describeParts(reading, symbols);
  const dropped = Object.entries(reading.kind === 'surface' ? reading.dropped : {});
  const notes = [
    ...reading.notes,
    ...dropped.map(([why, count]) => `Dropped ${formatCount(count, 'quote')}: ${why}.`),
  ];
  return (
    <>
      {parts && <p>{parts}</p>}
      <dl class="figures">
        {Object.entries(figuresOf(reading))
          .filter(([, text]) => text !== null)
          .map(([name, text]) => (
            <div>
              <dt>{name}</dt>
              <dd>{text}</dd>
            </div>
          ))}
      </dl>
      <div class="soft small">
        <Sentences sentences={notes} />
      </div>
      <Warnings warnings={reading.warnings} />
    </>
  );
}

interface ReadOptionsProps {
  schema: MappingSchema;
  options: Draft['options'];
  /** Those of the file, to choose from. */
  symbols: string[];
  onChange(options: Draft['options']): void;
}

export function ReadOptions({ schema, options, symbols, onChange }: ReadOptionsProps): JSX.Element {
  const details = useRef<HTMLDetailsElement>(null);
  const atFault = useContext(FaultContext)?.field?.startsWith('data.');
  useEffect(() => {
    if (!atFault || !details.current || details.current.open) return;
    details.current.open = true;
    details.current.querySelector<HTMLElement>('.invalid :is(input, select)')?.focus();
  }, [atFault]);
  return (
    <details ref={details}>
      <summary>Choose a part of the file, or change how it is read</summary>
      <div class="fields">
        {Object.entries(schema.properties).map(([key, property]) => {
          const choices = key === 'symbol' && symbols.length > 1 ? symbols : choicesOf(property);
          const control = {
            label: key,
            value: options[key] ?? '',
            onChange: (value: string) => onChange({ ...options, [key]: value }),
          };
          return (
            <Field key={key} path={`data.${key}`} description={property.description}>
              {choices ? (
                <Select bare options={[['', 'auto'], ...choices]} {...control} />
              ) : (
                <TextInput wide placeholder="auto" {...control} />
              )}
            </Field>
          );
        })}
      </div>
    </details>
  );
}
