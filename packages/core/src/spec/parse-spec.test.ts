import { expect, it } from 'vitest';
import { DEFAULT_LIMITS } from '../limits.ts';
import { parseSpec } from './parse-spec.ts';

const parse = (text) => parseSpec(Buffer.from(text), DEFAULT_LIMITS);

const spec = { study: 'a', name: 'Café', data: { from: '2020-04-24' }, params: { x: [1e-3, 2] } };
const yaml = 'study: a\nname: Café\ndata:\n  from: 2020-04-24\nparams:\n  x: [1e-3, 2]\n';
const json = JSON.stringify(spec, null, '\t');

it.each([
  ['YAML', yaml],
  ['JSON with tabs', json],
  ['JSON with tabs, a comment and a trailing comma', json.replace('{', '{ # why').replace(/\n}$/, ',\n}')],
  ['JSON with // comments', `// why\n${json.replace('{', '{ // and "how"')}`],
  ['a Markdown fence', `\`\`\`yaml\n${yaml}\`\`\`\n`],
  ['a byte-order mark', `\ufeff${json}`],
  ['CRLF', yaml.replaceAll('\n', '\r\n')],
  ['CR', yaml.replaceAll('\n', '\r')],
  ['a final Ctrl-Z', `${yaml}\x1a`],
  ['no-break spaces', yaml.replaceAll('\n  ', '\n\u00a0\u00a0').replace(': a', ':\u00a0a')],
  ['UTF-16', Buffer.from(`\ufeff${yaml}`, 'utf16le')],
  ['UTF-16, big-endian', Buffer.from(`\ufeff${json}`, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(yaml, 'latin1')],
])('reads %s', async (_form, text) => {
  expect(await parse(text)).toEqual(spec);
});

it('keeps slashes that begin no comment', async () => {
  expect(await parse('{ "a": "x // y", b: //server/p.csv, }')).toEqual({ a: 'x // y', b: '//server/p.csv' });
});

const laughs = Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i},`.repeat(9)}]`);

it.each([
  ['an empty file', '', 'is a mapping'],
  ['a list', '[1]', 'not a list'],
  ['broken YAML', 'a: 1\nb: [2\nc: 3', /line \d/],
  ['a key twice in YAML', 'a: 1\na: 2', 'unique'],
  ['a key twice in JSON', '{"a": 1, "b": ":", "a": 2}', 'unique'],
  ['Russian in windows-1251', Buffer.from('name: \xd6\xe5\xed\xe0', 'latin1'), 'Save it as UTF-8'],
  ['two documents', 'a: 1\n---\nb: 2', 'multiple documents'],
  ['deep brackets', `a: ${'['.repeat(100_000)}`, 'nested'],
  ['deep JSON', `${'{"a":'.repeat(50_000)}1${'}'.repeat(50_000)}`, 'nested'],
  ['deep mappings', Array.from({ length: 20 }, (_, i) => `${' '.repeat(i)}a:`).join('\n'), 'nested'],
  ['an alias of itself', 'a: &a [*a]', /nested|alias/],
  ['aliases that multiply', `a0: &a0 [1]\n${laughs.join('\n')}`, 'alias'],
  ['too many aliases', `a: [${'&a 1, *a, '.repeat(1001)}]`, 'more than 1000 aliases'],
  ['a merge as a value', 'a: !!merge <<', 'Only a key'],
  [
    'a key twice among very many',
    `${Array.from({ length: 30_000 }, (_, i) => `k${i}: 1`).join('\n')}\nk7: 2`,
    '"k7" is repeated at line 30001',
  ],
  ['a file past the limit', '#'.repeat(2 ** 20 + 1), 'limit'],
])('refuses %s', async (_form, text, words) => {
  await expect(parse(text)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(words),
  });
});
