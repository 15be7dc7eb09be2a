// A model's text as lines, each with what it declares and the syntax tree of its right side.
import { ExpressionError, parseExpression, show, type SyntaxNode } from '@calfarm/core';

export const MAX_CHARACTERS = 4000;
const MAX_LINES = 60;

/** What is wrong with a model's text. Lines count from 1. */
export class Fault extends Error {
  constructor(
    reason: string,
    readonly line?: number,
  ) {
    super(line ? `line ${line}: ${reason}` : reason);
  }
}

export interface Line {
  number: number;
  /** `equation` is `NAME = …`, which gives a state's step or names an expression. */
  kind: 'equation' | 'correlation' | 'law';
  name: string;
  /** The second step of a correlation, or the S of `dS/S = …`. */
  other?: string;
  right: SyntaxNode;
  /** The names on the right. */
  words: string[];
}

const LEFT_SIDE = /^([A-Za-z]\w*)\s*(?:([*/])\s*([A-Za-z]\w*)\s*)?([=~])(.*)$/;

function parseRight(text: string, number: number): SyntaxNode {
  if (text.trim() === '') throw new Fault('its right side is empty', number);
  if (/[=~]/.test(text)) throw new Fault('write one equation on each line', number);
  try {
    // The parser binds a minus tighter than a power and forgets brackets, so (-x)^2 is told from -x^2 here.
    return parseExpression(text.replaceAll('^', '**').replace(/\(\s*-/g, '(0-'));
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    if (/^variable names cannot start with a number/.test(error.message))
      throw new Fault('write * between a number and a name, as in 2*x', number);
    throw new Fault(error.message.replace(/ at character \d+$/, '').replace('**', '^'), number);
  }
}

function readLine(text: string, number: number): Line {
  const [stranger] = /[^\w ().,+\-*/^=~]/u.exec(text) ?? [];
  if (stranger)
    throw new Fault(
      `${show(stranger)} cannot be used. Write names in Latin letters, with + - * / ^ and round brackets`,
      number,
    );
  const [, name, joint, other, sign, right] = LEFT_SIDE.exec(text) ?? [];
  if (!name || (joint && sign === '~') || (joint === '/' && name !== `d${other}`))
    throw new Fault('it must start like one of: dX = …, dW1*dW2 = …, u = …, N ~ poisson(…)', number);
  const kind = sign === '~' ? 'law' : joint === '*' ? 'correlation' : 'equation';
  const words = right.match(/(?<![\w.])[A-Za-z_]\w*/g) ?? [];
  return { number, kind, name, other, right: parseRight(right, number), words };
}

export function readLines(equations: string): Line[] {
  if (equations.length > MAX_CHARACTERS)
    throw new Fault(`has ${equations.length} characters; the limit is ${MAX_CHARACTERS}`);
  const lines = equations
    .split(/\r\n?|\n/)
    .map((text, i) => ({ text: text.replace(/#.*/s, '').replace(/\s/g, ' ').trim(), number: i + 1 }))
    .filter(({ text }) => text !== '');
  if (lines.length > MAX_LINES) throw new Fault(`has ${lines.length} equations; the limit is ${MAX_LINES}`);
  return lines.map(({ text, number }) => readLine(text, number));
}
