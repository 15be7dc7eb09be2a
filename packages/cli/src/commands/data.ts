import { checkReadOptions, formatCount, InputError, jsonSchemaOf, readOptionSchemas } from '@calfarm/core';
import { findFiles, readUserFile } from '@calfarm/engine';
import { type DataDescription, describeData } from '@calfarm/market-data';
import { DataError, type FilePart, historiesOf } from '@calfarm/tables';
import type { Command } from 'commander';
import path from 'node:path';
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
  command
    .argument('<file>', 'prices or option quotes: a file, a folder, or - for standard input')
    .addOption(jsonOption());
  addSchemaFlags(command, jsonSchemaOf(z.object(readOptionSchemas())));
  addLimitOptions(command, ['maxDataBytes']);
  command.action(async (file: string, { json, maxDataBytes, ...options }: DataFlags) => {
    const { content, notes } = await firstIn(file, maxDataBytes);
    const description = await describeData(content, checkReadOptions(options), {
      maxBytes: maxDataBytes,
    }).catch((error: unknown) => {
      if (!(error instanceof DataError)) throw error;
      throw new InputError(
        `${file}: ${error.message}${error.key ? ` (Here the flag is --${kebabCase(error.key)}.)` : ''}`,
      );
    });
    description.notes.unshift(...notes);
    if (json) return printJson(description);
    print([
      ...definitions(facts(description)),
      ...description.warnings.flatMap((warning) => paragraph(warning, 'Warning: ')),
      ...description.notes.flatMap((note) => paragraph(note, 'Note: ')),
    ]);
  });
}

/** A file, or of a folder the first history, or else the first file. */
async function firstIn(
  file: string,
  maxBytes: number,
): Promise<{ content: Uint8Array | FilePart[]; notes: string[] }> {
  const files = file === '-' ? [] : await findFiles(file, '.');
  if (files.length === 0 || files[0].location === path.resolve(file))
    return { content: await readUserFile(file, maxBytes), notes: [] };
  const histories = historiesOf(files.map(({ name }) => name));
  const own = files.filter((_, i) => i === 0 || (histories[0] !== null && histories[i] === histories[0]));
  const parts: FilePart[] = [];
  for (const { name, location } of own) parts.push({ name, bytes: await readUserFile(location, maxBytes) });
  const shown = `Of ${formatCount(files.length, 'file')}, ${histories[0] ?? own[0].name} is shown.`;
  return { content: histories[0] ? parts : parts[0].bytes, notes: own.length < files.length ? [shown] : [] };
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
