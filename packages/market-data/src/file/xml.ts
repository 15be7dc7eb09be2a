import { SaxesParser } from 'saxes';
import { DataError } from '../data-error.ts';
import { detectEncoding, textChunks } from './encoding.ts';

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
export function* xmlElements(bytes: Uint8Array): Generator<XmlElement> {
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
  for (const chunk of textChunks(detectEncoding(bytes, 'utf-8'))) {
    parser.write(chunk);
    idleChunks = closed.length > 0 ? 0 : idleChunks + 1;
    if (idleChunks > MOST_CHUNKS_WITHOUT_AN_ELEMENT) refuse('it holds megabytes of text in one place');
    yield* closed.splice(0);
  }
  parser.close();
}
