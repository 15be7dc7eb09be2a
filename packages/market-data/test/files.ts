import { formatTime } from '@calfarm/tables';
import { strToU8, zipSync } from 'fflate';
import { expect } from 'vitest';
import { describeData, readPrices } from '../src/index.ts';

export const bytes = (file) => (typeof file === 'string' ? Buffer.from(file) : file);
export const lines = (...rows) => `${rows.join('\n')}\n`;

/** Each series of a file as plain values. */
export async function readAll(file, options?) {
  const all = await readPrices(bytes(file), options);
  return all.map(({ times, close, open, ...rest }) => ({
    ...rest,
    dates: times && Array.from(times, formatTime),
    close: [...close],
    open: open && [...open],
  }));
}

export async function readOne(file, options?) {
  const all = await readAll(file, options);
  if (all.length !== 1) throw new Error(`Read ${all.length} series: ${all.map(({ symbol }) => symbol)}`);
  return all[0];
}

export const describeFile = (file, options?, limits?) => describeData(bytes(file), options, limits);

/** Matches a DataError by its message and the key that settles it. */
export const refusal = (message, key?) => ({
  name: 'DataError',
  message: expect.stringMatching(message),
  key,
});

/** Writes text in a legacy code page, by searching the page for each character. */
export function encode(text, encoding) {
  const decode = (code) => new TextDecoder(encoding).decode(Uint8Array.from(code), { stream: true });
  const singles = Array.from({ length: 256 }, (_, byte) => [byte]);
  const pairs = singles.slice(0x81).flatMap(([lead]) => singles.slice(0x40).map(([trail]) => [lead, trail]));
  const codes = /^windows/.test(encoding) ? singles : [...singles, ...pairs];
  const table = new Map(codes.toReversed().map((code) => [decode(code), code]));
  return Uint8Array.from([...text].flatMap((character) => table.get(character)));
}

/** An xlsx file. A Date cell becomes a serial number in a date style, and `{ percent }` a fraction shown in percent. */
export function workbook(sheets, { from1904 = false } = {}) {
  const strings = [];
  const cell = (value, column, row) => {
    const reference = `r="${String.fromCharCode(65 + column)}${row + 1}"`;
    if (value === '') return '';
    if (typeof value === 'string') return `<c ${reference} t="s"><v>${strings.push(value) - 1}</v></c>`;
    if (value.percent) return `<c ${reference} s="2"><v>${value.percent}</v></c>`;
    if (typeof value === 'number') return `<c ${reference}><v>${value}</v></c>`;
    return `<c ${reference} s="1"><v>${value / 86_400_000 + 25_569 - (from1904 ? 1462 : 0)}</v></c>`;
  };
  const sheet = (rows) =>
    rows
      .map((row, r) => `<row r="${r + 1}">${row.map((value, c) => cell(value, c, r)).join('')}</row>`)
      .join('');
  const each = (write) => Object.keys(sheets).map(write).join('');
  const files = {
    ...Object.fromEntries(
      Object.values(sheets).map((rows, i) => [
        `xl/worksheets/${i}.xml`,
        `<worksheet><sheetData>${sheet(rows)}</sheetData></worksheet>`,
      ]),
    ),
    'xl/workbook.xml': `<workbook><workbookPr date1904="${from1904}"/><sheets>${each((name, i) => `<sheet name="${name}" r:id="r${i}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, i) => `<Relationship Id="r${i}" Target="worksheets/${i}.xml"/>`)}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="10"/></cellXfs></styleSheet>',
    'xl/sharedStrings.xml': `<sst>${strings.map((text) => `<si><t>${text.replaceAll('&', '&amp;')}</t></si>`).join('')}</sst>`,
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])));
}
