import jsep from 'jsep';

export type Node = jsep.CoreExpression;

const MAX_LENGTH = 2000;
const MAX_DEPTH = 64;

/** What is wrong with an expression. The caller adds which one it was. */
export class ExpressionError extends Error {}

/** Stands to the left of `not`. */
export const NOTHING: Node = { type: 'Compound', body: [] };

jsep.addBinaryOp('or', jsep.binary_ops['||']);
jsep.addBinaryOp('and', jsep.binary_ops['&&']);
// jsep's unary operators bind tightest. As a binary one, `not a < b` reads as it does in Python and SQL.
jsep.addBinaryOp('not', jsep.binary_ops['&&'] + 0.5, true);
jsep.hooks.add('gobble-token', function (found) {
  if (/^not(?![\w$])/.test(this.expr.slice(this.index, this.index + 4))) found.node = NOTHING;
});

export function parseExpression(text: string): Node {
  if (text.length > MAX_LENGTH)
    throw new ExpressionError(`it has ${text.length} characters; the limit is ${MAX_LENGTH}`);
  const bare = text.replace(/"(\\.|[^"\\])*"|'(\\.|[^'\\])*'/g, '""');
  if (/(?<![<>=!])=(?!=)/.test(bare)) throw new ExpressionError('compare with ==, <= or >=, not with =');
  let depth = 0;
  for (const character of bare) {
    if (character === ')' || character === ']') depth--;
    if ((character === '(' || character === '[') && ++depth > MAX_DEPTH)
      throw new ExpressionError(`its brackets are more than ${MAX_DEPTH} deep`);
  }
  try {
    return jsep(text) as Node;
  } catch (error) {
    const { message } = error as Error;
    throw new ExpressionError(message[0].toLowerCase() + message.slice(1));
  }
}
