import { describe, expect, it } from 'vitest';
import { compileCondition } from './expression.ts';

const cell = { a: 1, b: 2, tenth: 0.1, mode: 'long', on: true, empty: null, nan: NaN, notes: 3, order: 4 };
const compile = (...texts) => compileCondition(texts, Object.keys(cell), 'where');
const values = Object.values(cell);

describe('a condition', () => {
  it.each([
    'a < b',
    'a + b * 2 == 5 && (a + b) * 2 == 6',
    '-a < 0 and 7 % b == 1 and a / b == .5',
    'a > b and a > b or a < b',
    'not a > b',
    'not a > b and not (a > b or b < a)',
    'not not on',
    '!(a >= b) || !on',
    '0 < a <= 1 < b',
    'not 0 < b < a',
    `mode == 'long' and mode != "a = b" and mode < 'short' and mode != 1`,
    'on and on == true and a === 1',
    'tenth + 0.2 <= 0.3 and tenth * 3 == 0.3',
    'notes < order',
    'a / 0 > 1e300',
  ])('holds: %s', (text) => expect(compile(text).holds(values)).toBe(true));

  it.each([
    'a < 1',
    'a != 1',
    'not a < b or a > b',
    '0 < b < a',
    'tenth + 0.2 > 0.3',
    'mode > 1',
    ...['empty', 'nan'].flatMap((name) => [
      `${name} < 1`,
      `${name} != 1`,
      `not ${name} < 1`,
      `${name} + 1 == 1`,
    ]),
  ])('does not hold: %s', (text) => expect(compile(text).holds(values)).toBe(false));

  it('says how far off it is, and which names it reads', () => {
    expect(compile('b < 0.5', 'a >= 4').shortfall(values)).toBe(4.5);
    expect(compile('b < 0.5 or a >= 4').shortfall(values)).toBe(1.5);
    expect(compile('a < 1').shortfall(values)).toBeGreaterThan(0);
    expect(compile('empty < 1').shortfall(values)).toBe(Infinity);
    expect(compile('on', 'b > a').used).toEqual([0, 1, 4]);
    expect(compile().holds(values)).toBe(true);
  });

  it.each([
    ['a < mood', /where: in "a < mood": unknown name "mood". Did you mean mode\?/],
    ['constructor == 1', /unknown name/],
    ['process.exit(0)', /process.*cannot call/],
    ['a.b < 1', /only names/],
    ['a = 1', /compare with ==/],
    ['a ** 2 < 1', /no operator \*\*/],
    ['a + 1', /comparison is needed/],
    ['a < b; a > b', /one comparison/],
    ['', /one comparison/],
    ['a <', /expected expression/],
    ['a not b', /true or false/],
    ['!a < b', /true or false/],
    ['a + "x" < 1', /not a number/],
    ['a == null', /null is not a number/],
    [`${'('.repeat(65)}a < b${')'.repeat(65)}`, /more than 64 deep/],
    [`a < ${'1 + '.repeat(500)}1`, /the limit is 2000/],
  ])('refuses %s', (text, message) => expect(() => compile(text)).toThrow(message));
});

it.each(['a < 1 and not', 'not', 'a * not ', 'noté < 1', '(not)', 'a < not not'])(
  'refuses %j, and does not hang',
  (text) => {
    expect(() => compileCondition([text], ['a'], 'where')).toThrow(/^where: /);
  },
);
