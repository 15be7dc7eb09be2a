import type { Cell } from '../cells/cell.ts';
import { serialTime } from '../cells/numeric-dates.ts';
import { DataError } from '../data-error.ts';
import { formatTime } from '../time.ts';
import type { Part, Row } from './sheet.ts';
import { checkSize, type Archive } from './unpack.ts';
import { xmlElements, type XmlElement } from './xml.ts';

/** What a sheet's cells refer to. */
interface Workbook {
  strings: string[];
  /** For each cell style, whether it shows a date or time. */
  dateStyles: boolean[];
  /** Days to add to a serial, for workbooks that count from 1904. */
  serialShift: number;
}

/** The date and time formats that ECMA-376 (18.8.30) numbers without spelling them out. */
const isBuiltInDate = (id: number): boolean =>
  (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
const MOST_COLUMNS = 16_384;

/** The sheets of an xlsx workbook. */
export async function workbookParts(archive: Archive): Promise<Part[]> {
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
    dateStyles: dateStyles(await elements('xl/styles.xml')),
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
        if (!bytes) throw new DataError('The workbook is damaged (a sheet is missing).');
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

function dateStyles(elements: Iterable<XmlElement>): boolean[] {
  const codes = new Map<string, string>();
  const styles: boolean[] = [];
  for (const { name, parent, attributes } of elements) {
    if (name === 'numFmt' && parent === 'numFmts') codes.set(attributes.numFmtId, attributes.formatCode);
    if (name !== 'xf' || parent !== 'cellXfs') continue;
    const code = codes.get(attributes.numFmtId)?.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
    styles.push(
      code === undefined ? isBuiltInDate(Number(attributes.numFmtId)) : /yy|[dmh][^a-z]*[dms]/i.test(code),
    );
  }
  return styles;
}

function* sheetRows(bytes: Uint8Array, workbook: Workbook): Generator<Row> {
  let [line, column, text] = [0, -1, ''];
  let cells: Cell[] = [];
  for (const element of xmlElements(bytes)) {
    const { name, attributes } = element;
    if (name === 'v' || isTextRun(element)) {
      text += element.text;
    } else if (name === 'c') {
      column = attributes.r ? columnIndex(attributes.r) : column + 1;
      const cell = cellValue(text.trim(), attributes, workbook);
      if (cell !== '' && column >= 0 && column < MOST_COLUMNS) {
        while (cells.length < column) cells.push('');
        cells[column] = cell;
      }
      text = '';
    } else if (name === 'row') {
      line = Number(attributes.r) || line + 1;
      if (cells.length > 0) yield { cells, line };
      [cells, column] = [[], -1];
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
): Cell {
  if (text === '') return '';
  if (type === 's') return workbook.strings[Number(text)] ?? '';
  if (type === 'b') return text === '1' ? 'TRUE' : 'FALSE';
  const value = Number(text);
  if (type !== 'n' || !Number.isFinite(value)) return text;
  if (!workbook.dateStyles[Number(style ?? 0)] || value < 0 || value > 2_900_000) return value;
  if (value < 1) return new Date(serialTime(value)).toISOString().slice(11, -1);
  return formatTime(serialTime(value + workbook.serialShift));
}
