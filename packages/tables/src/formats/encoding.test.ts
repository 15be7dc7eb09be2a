import { expect, test } from 'vitest';
import { decodeText, textLines } from './encoding.ts';

const text = 'name: Café – 5 €\n';

test.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16 with a mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16 without one', Buffer.from(text, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(text, 'utf16le').swap16()],
])('text in %s is decoded', async (_, file) => {
  expect(await decodeText(file)).toBe(text);
});

test('a named code page is used, unless a byte-order mark says otherwise', async () => {
  expect(await decodeText(Uint8Array.of(0x80, 0xe9), 'windows-1252')).toBe('€é');
  expect(await decodeText(Buffer.from('\ufeff€é'), 'windows-1252')).toBe('€é');
});

test('a line end that falls between two chunks stays whole', () => {
  const long = 'x'.repeat(2 ** 16 - 1);
  const bytes = Buffer.from(`${long}\r\na\rb`);
  expect([...textLines({ bytes, encoding: 'utf-8' })]).toEqual([long, 'a', 'b']);
});
