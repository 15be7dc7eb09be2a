import { expect, it } from 'vitest';
import { parseRedisUrl } from './redis-url.ts';

it.each([
  ['redis://cache', { host: 'cache', port: 6379, db: 0, password: undefined, tls: undefined }],
  [
    'rediss://me:p%40ss:x@[::1]:7000/3',
    { host: '::1', port: 7000, db: 3, username: 'me', password: 'p@ss:x', tls: {} },
  ],
  [
    'redis+sentinel://:pw@a,b:5000/farm/2?sentinelPassword=other',
    {
      name: 'farm',
      db: 2,
      password: 'pw',
      sentinelPassword: 'other',
      sentinels: [
        { host: 'a', port: 26379 },
        { host: 'b', port: 5000 },
      ],
    },
  ],
])('reads %s', (url, options) => {
  expect(parseRedisUrl(url).options).toMatchObject(options);
});

it('shows an address without its secrets', () => {
  expect(parseRedisUrl('redis+sentinel://u:secret@a:1/farm?sentinelPassword=secret').shown).toBe(
    'redis+sentinel://a:1/farm',
  );
});

it.each([
  'cache:6379',
  'http://:secret@cache',
  'redis://:secret@cache:99999',
  'redis://:secret%@cache',
  'redis://:secret@cache/x',
  'redis://:secret@cache?db=3',
  'redis+sentinel://:secret@a',
  'redis+sentinel://a/farm?password=secret',
])('refuses %s without repeating it', (url) => {
  expect(() => parseRedisUrl(url)).toThrow('is not of the form');
  expect(() => parseRedisUrl(url)).not.toThrow('secret');
});
