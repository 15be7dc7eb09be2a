import { InputError, messageOf } from '../errors.ts';
import { show } from '../fields.ts';
import type { Limits } from '../limits.ts';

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
export async function parseYaml(text: string, { maxSpecAliases }: Limits): Promise<unknown> {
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
