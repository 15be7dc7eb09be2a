import { decodeText } from '@calfarm/tables';
import { isUtf8 } from 'node:buffer';
import { InputError, messageOf } from '../errors.ts';
import { isMapping, show } from '../fields.ts';
import type { Limits } from '../limits.ts';

/** A spec as it was written, not yet checked. */
export type SpecDocument = Record<string, unknown>;

/** Reads YAML or JSON in whatever encoding an editor saved it. */
export async function parseSpec(bytes: Uint8Array, limits: Limits): Promise<SpecDocument> {
  if (bytes.length > limits.maxSpecBytes) {
    throw new InputError(`The spec has ${bytes.length} bytes; the limit is ${limits.maxSpecBytes}.`);
  }
  const text = tidy(await decode(bytes));
  refuseDeepText(text, limits);
  const document = parseJson(text) ?? (await parseYaml(text, limits));
  if (!isMapping(document)) {
    throw new InputError(`A spec is a mapping with the keys study and params, not ${show(document)}.`);
  }
  refuseOversize(document, limits);
  refuseGarbledText(document, bytes);
  return document;
}

// A spec has too few letters outside ASCII to guess a code page from.
async function decode(bytes: Uint8Array): Promise<string> {
  try {
    return await decodeText(bytes, isUtf8(bytes) ? undefined : 'windows-1252');
  } catch (error) {
    throw new InputError(`The spec is not text: ${messageOf(error)}`);
  }
}

// Old Macs end lines with CR, DOS ends files with Ctrl-Z, and text copied from a page has no-break spaces
// and Markdown's fences.
function tidy(text: string): string {
  const endOfFile = text.indexOf('\x1a');
  return (endOfFile < 0 ? text : text.slice(0, endOfFile))
    .replace(/\r\n?/g, '\n')
    .replace(/^```\w* *$/gm, '')
    .replace(/^[ \u00a0]+|:\u00a0/gm, (spaces) => spaces.replaceAll('\u00a0', ' '));
}

// A quick path. JSON.parse keeps the last of two equal keys silently, so those go on to YAML's refusal.
function parseJson(text: string): unknown {
  const countKeys = (json: string): number => json.replace(/"(?:[^"\\]|\\.)*"/g, '').split(':').length;
  try {
    const document: unknown = JSON.parse(text);
    return countKeys(JSON.stringify(document)) === countKeys(text) ? document : undefined;
  } catch {
    return undefined;
  }
}

// A spec does not show its code page. Read as windows-1252, other scripts become runs of accents and signs.
function refuseGarbledText(document: SpecDocument, bytes: Uint8Array): void {
  const isUnicode = isUtf8(bytes) || bytes.includes(0);
  if (isUnicode) return;
  const garbled = /\P{ASCII}{3,}|\ufffd/u.exec(JSON.stringify(document))?.[0];
  if (garbled) throw new InputError(`The spec has text that reads as ${show(garbled)}. Save it as UTF-8.`);
}

const tooDeep = (limits: Limits): InputError =>
  new InputError(`The spec is nested more than ${limits.maxSpecDepth} levels deep.`);

// The parsers take seconds over a megabyte of nesting, and then overflow the stack.
function refuseDeepText(text: string, limits: Limits): void {
  if (new RegExp(`(?:[-?] +){${limits.maxSpecDepth + 1}}`).test(text)) throw tooDeep(limits);
  let depth = 0;
  for (const [token] of text.matchAll(/"[^"\n]*"|#.*|[[\]{}]/g)) {
    if (token === '[' || token === '{') depth++;
    else if (token === ']' || token === '}') depth = Math.max(0, depth - 1);
    if (depth > limits.maxSpecDepth) throw tooDeep(limits);
  }
}

// Aliases can make a short text stand for a huge or endless document.
function refuseOversize(document: SpecDocument, limits: Limits): void {
  let values = 0;
  const visit = (value: unknown, depth: number): void => {
    if (++values > limits.maxSpecBytes) {
      throw new InputError(`The spec's aliases expand to more than ${limits.maxSpecBytes} values.`);
    }
    if (typeof value !== 'object' || value === null) return;
    if (depth > limits.maxSpecDepth) throw tooDeep(limits);
    for (const child of Object.values(value)) visit(child, depth + 1);
  };
  visit(document, 1);
}

// YAML forbids the tabs and the // comments that editors allow in JSON.
const jsonAsYaml = (text: string): string =>
  text
    .replace(/^\t+/gm, ' ')
    .replace(/("(?:[^"\\\n]|\\.)*"|'[^'\n]*')|(?<=^|\s)\/\/(?= |$).*|^ *\/\/.*/gm, '$1');

function isBraced(text: string): boolean {
  const firstLine = text.split('\n').find((line) => !/^\s*(\/\/|$)/.test(line)) ?? '';
  return firstLine.trimStart().startsWith('{');
}

/** Reads YAML, and JSON that is not strict. */
async function parseYaml(text: string, { maxSpecAliases }: Limits): Promise<unknown> {
  // A bundled CommonJS module that is loaded on demand has only a default export.
  const { isScalar, LineCounter, parseDocument, visit } = (await import('yaml')).default;
  const lineCounter = new LineCounter();
  function invalid(reason: string, offset?: number): InputError {
    const place = offset === undefined ? null : lineCounter.linePos(offset);
    const where = place ? ` at line ${place.line}, column ${place.col}` : '';
    return new InputError(`The spec is not valid YAML or JSON: ${reason}${where}.`);
  }
  // The library's own ways to place errors, compare keys and count aliases take quadratic time.
  const options = {
    lineCounter,
    prettyErrors: false,
    uniqueKeys: false,
    merge: true,
    logLevel: 'error',
  } as const;
  const document = parseDocument(isBraced(text) ? jsonAsYaml(text) : text, options);
  for (const { code, message, pos } of document.errors)
    throw invalid(
      code === 'MULTIPLE_DOCS' ? 'It has multiple documents; the second starts' : message,
      pos[0],
    );

  let aliases = 0;
  visit(document, {
    Alias() {
      if (++aliases > maxSpecAliases)
        throw new InputError(`The spec has more than ${maxSpecAliases} aliases, which is the limit.`);
    },
    Map(_place, { items }) {
      const seen = new Set<unknown>();
      for (const { key } of items) {
        if (!isScalar(key)) continue;
        if (seen.has(key.value))
          throw invalid(`Keys must be unique, and ${show(key.value)} is repeated`, key.range?.[0]);
        seen.add(key.value);
      }
    },
    Scalar(place, { value, range }) {
      if (place !== 'key' && typeof value === 'symbol')
        throw invalid('Only a key can be a merge', range?.[0]);
    },
  });
  try {
    return document.toJS({ maxAliasCount: maxSpecAliases });
  } catch (error) {
    throw invalid(messageOf(error));
  }
}
