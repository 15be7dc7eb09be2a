import { SaxesParser } from 'saxes';
import { DataError, UnpackError } from '../data-error.ts';
import type { Field } from '../fields/field.ts';
import { serialTime } from '../fields/numeric-dates.ts';
import { formatTime } from '../time.ts';
import { markedEncoding, textChunks } from './encoding.ts';
import type { NamedSheet, Row } from './sheet.ts';
import { type Archive, checkSize } from './unpack.ts';

type Style = 'date' | 'percent' | 'number';

/** What a sheet's cells refer to. */
interface Workbook {
  strings: string[];
  /** What each cell style shows a number as. */
  styles: Style[];
  /** Days to add to a serial, for workbooks that count from 1904. */
  serialShift: number;
}

/** The date and time formats that ECMA-376 (18.8.30) numbers without spelling them out. */
const isBuiltInDate = (id: number): boolean =>
  (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
const MOST_COLUMNS = 16_384;

/** The sheets of an xlsx workbook. */
export async function workbookSheets(archive: Archive): Promise<NamedSheet[]> {
  // Unlike a sheet, these parts are held whole.
  const elements = async (path: string, maxBytes = 2 ** 24): Promise<Iterable<XmlElement>> => {
    const bytes = await archive.get(path)?.();
    checkSize(bytes?.length ?? 0, { maxBytes });
    return bytes ? xmlElements(bytes) : [];
  };
  const book = [...(await elements('xl/workbook.xml'))];
  const links = [...(await elements('xl/_rels/workbook.xml.rels'))].map(({ attributes }) => attributes);
  const workbook: Workbook = {
    strings: sharedStrings(await elements('xl/sharedStrings.xml', 2 ** 27)),
    styles: cellStyles(await elements('xl/styles.xml')),
    serialShift: book.some(({ attributes }) => /^(1|true)$/.test(attributes.date1904)) ? 1462 : 0,
  };
  return book
    .filter(({ name }) => name === 'sheet')
    .map(({ attributes }) => ({
      name: attributes.name ?? '',
      hidden: /hidden/i.test(attributes.state),
      async open() {
        const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
        const target = links.find((link) => link.Id === id)?.Target ?? '';
        const bytes = await archive.get(target.startsWith('/') ? target.slice(1) : `xl/${target}`)?.();
        if (!bytes) throw new UnpackError('The workbook is damaged (a sheet is missing).');
        return { rows: () => sheetRows(bytes, workbook), rowName: 'row', notes: [] };
      },
    }));
}

/** Text runs, without the phonetic guides that Japanese workbooks add. */
const isTextRun = ({ name, parent }: XmlElement): boolean => name === 't' && parent !== 'rPh';

function sharedStrings(elements: Iterable<XmlElement>): string[] {
  const strings: string[] = [];
  let text = '';
  for (const element of elements) {
    if (isTextRun(element)) text += element.text;
    if (element.name !== 'si') continue;
    strings.push(text.trim());
    text = '';
  }
  return strings;
}

function cellStyles(elements: Iterable<XmlElement>): Style[] {
  const codes = new Map<string, string>();
  const styles: Style[] = [];
  for (const { name, parent, attributes } of elements) {
    if (name === 'numFmt' && parent === 'numFmts') codes.set(attributes.numFmtId, attributes.formatCode);
    if (name !== 'xf' || parent !== 'cellXfs') continue;
    const code = codes.get(attributes.numFmtId)?.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
    const id = Number(attributes.numFmtId);
    const isDate = code === undefined ? isBuiltInDate(id) : /yy|[dmh][^a-z]*[dms]/i.test(code);
    const isPercent = code === undefined ? id === 9 || id === 10 : code.includes('%');
    styles.push(isDate ? 'date' : isPercent ? 'percent' : 'number');
  }
  return styles;
}

function* sheetRows(bytes: Uint8Array, workbook: Workbook): Generator<Row> {
  let line = 0;
  let column = -1;
  let text = '';
  let fields: Field[] = [];
  for (const element of xmlElements(bytes)) {
    const { name, attributes } = element;
    if (name === 'v' || isTextRun(element)) {
      text += element.text;
    } else if (name === 'c') {
      column = attributes.r ? columnIndex(attributes.r) : column + 1;
      const cell = cellValue(text.trim(), attributes, workbook);
      if (cell !== '' && column >= 0 && column < MOST_COLUMNS) {
        while (fields.length < column) fields.push('');
        fields[column] = cell;
      }
      text = '';
    } else if (name === 'row') {
      line = Number(attributes.r) || line + 1;
      if (fields.length > 0) yield { fields, line };
      [fields, column] = [[], -1];
    }
  }
}

function columnIndex(reference: string): number {
  let index = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) index = 26 * index + reference.charCodeAt(i) - 64;
  return index - 1;
}

function cellValue(
  text: string,
  { t: type = 'n', s: style }: Record<string, string>,
  workbook: Workbook,
): Field {
  if (text === '') return '';
  if (type === 's') {
    if (Number(text) in workbook.strings) return workbook.strings[Number(text)];
    throw new UnpackError('The workbook is damaged (its texts are missing).');
  }
  if (type === 'b') return text === '1' ? 'TRUE' : 'FALSE';
  const value = Number(text);
  if (type !== 'n' || !Number.isFinite(value)) return text;
  const shownAs = workbook.styles[Number(style ?? 0)];
  if (shownAs === 'percent') {
    // With its sign, so that a header like "Rate %" does not divide it again. Moving the point loses no digit.
    const [digits, power] = value.toExponential().split('e');
    return `${digits}e${Number(power) + 2}%`;
  }
  if (shownAs !== 'date' || value < 0 || value > 2_900_000) return value;
  if (value < 1) return new Date(serialTime(value)).toISOString().slice(11, -1);
  return formatTime(serialTime(value + workbook.serialShift));
}

export interface XmlElement {
  /** Without its namespace prefix. */
  name: string;
  parent: string | undefined;
  attributes: Record<string, string>;
  text: string;
}

/** No workbook nests this deep or holds text this long, and a bomb is stopped by them. */
const DEEPEST = 64;
const MOST_CHUNKS_WITHOUT_AN_ELEMENT = 256;

/** Each element as it closes, so children come before their parent. No tree is built. */
function* xmlElements(bytes: Uint8Array): Generator<XmlElement> {
  const parser = new SaxesParser();
  const open: XmlElement[] = [];
  const closed: XmlElement[] = [];
  const refuse = (reason: string): never => {
    throw new DataError(`The workbook is damaged (${reason}).`);
  };
  const addText = (text: string): void => {
    if (open.length > 0) open[open.length - 1].text += text;
  };
  parser.on('error', (error) => refuse(error.message));
  parser.on('opentag', ({ name, attributes }) => {
    // Only a leaf's text is of use, and the spaces between a million rows would pile up.
    if (open.length > 0) open[open.length - 1].text = '';
    const element = {
      name: name.slice(name.indexOf(':') + 1),
      parent: open.at(-1)?.name,
      attributes,
      text: '',
    };
    if (open.push(element) > DEEPEST) refuse('its XML nests too deep');
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => closed.push(...open.splice(-1)));
  let idleChunks = 0;
  for (const chunk of textChunks({ bytes, encoding: markedEncoding(bytes) ?? 'utf-8' })) {
    parser.write(chunk);
    idleChunks = closed.length > 0 ? 0 : idleChunks + 1;
    if (idleChunks > MOST_CHUNKS_WITHOUT_AN_ELEMENT) refuse('it holds megabytes of text in one place');
    yield* closed.splice(0);
  }
  parser.close();
}
