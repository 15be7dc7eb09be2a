import { checkReadOptions, formatCount, InputError, jsonSchemaOf, readOptionSchemas } from '@calfarm/core';
import { readUserFile } from '@calfarm/engine';
import { type DataDescription, describeData } from '@calfarm/market-data';
import { DataError } from '@calfarm/tables';
import type { Command } from 'commander';
import * as z from 'zod';
import { addLimitOptions, jsonOption, kebabCase } from '../options.ts';
import { definitions, paragraph, print, printJson } from '../terminal/layout.ts';
import { addSchemaFlags } from './schema-flags.ts';

const SHOWN_SYMBOLS = 20;

interface DataFlags {
  json?: boolean;
  maxDataBytes: number;
  [readOption: string]: unknown;
}

export function data(command: Command): void {
  command.argument('<file>', 'prices or option quotes, or - for standard input').addOption(jsonOption());
  addSchemaFlags(command, jsonSchemaOf(z.object(readOptionSchemas())));
  addLimitOptions(command, ['maxDataBytes']);
  command.action(async (file: string, { json, maxDataBytes, ...options }: DataFlags) => {
    const bytes = await readUserFile(file, maxDataBytes);
    const description = await describeData(bytes, checkReadOptions(options), {
      maxBytes: maxDataBytes,
    }).catch((error: unknown) => {
      if (!(error instanceof DataError)) throw error;
      throw new InputError(
        `${file}: ${error.message}${error.key ? ` (Here the flag is --${kebabCase(error.key)}.)` : ''}`,
      );
    });
    if (json) return printJson(description);
    print([
      ...definitions(facts(description)),
      ...description.warnings.flatMap((warning) => paragraph(warning, 'Warning: ')),
      ...description.notes.flatMap((note) => paragraph(note, 'Note: ')),
    ]);
  });
}

function facts(file: DataDescription): [string, string][] {
  if (file.kind === 'surface') {
    return [
      ['quotes', `${formatCount(file.quotes)} kept from ${formatCount(file.rows, 'row')}`],
      ['expiries', formatCount(file.expiries)],
      ['spot', String(file.spot)],
      ['quote date', file.quoteDate ?? 'not needed'],
      ...Object.entries(file.dropped).map(([reason, count]): [string, string] => [
        'dropped',
        `${formatCount(count)}: ${reason}`,
      ]),
    ];
  }
  const more = file.symbols.length > SHOWN_SYMBOLS ? ` and ${file.symbols.length - SHOWN_SYMBOLS} more` : '';
  const symbols = `${file.symbols.slice(0, SHOWN_SYMBOLS).join(', ')}${more}`;
  const close = (price: number, date: string | null): string =>
    date ? `${price} on ${date}` : String(price);
  return [
    ...(file.symbols.length > 0
      ? [
          ['symbols', file.symbols.length > 1 ? `${symbols}; shown here: ${file.symbol}` : symbols] as [
            string,
            string,
          ],
        ]
      : []),
    ['rows', `${formatCount(file.rows)}, and ${formatCount(file.skippedRows)} skipped`],
    ['first close', close(file.firstClose, file.firstDate)],
    ['last close', close(file.lastClose, file.lastDate)],
    ['columns', ['close', ...file.columns].join(', ')],
    ['rows a year', formatCount(file.periodsPerYear)],
  ];
}
