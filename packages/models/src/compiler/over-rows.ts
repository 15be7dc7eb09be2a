// Expressions over the rows of a fixed table, evaluated for many values of the parameters.
import { layOut } from '@calfarm/numerics';
import { bottomUp } from '../expression/calculus.ts';
import { BUILD, exp, type Expression, ifPositive, abs, log, mul, symbol } from '../expression/expression.ts';
import { type ArrayFunction, compile, newMemory } from './compile.ts';

/** Takes out the largest parts that depend on the columns alone, and puts names in their place. */
function separate(
  outputs: Expression[],
  columns: string[],
): { outputs: Expression[]; parts: Map<string, Expression> } {
  const isOfColumns = bottomUp<boolean>((node, args) =>
    node.op === 'symbol' ? columns.includes(node.name) : args.every(Boolean),
  );
  // Equal parts that were built apart get one number.
  const numbers = new Map<string, number>();
  const numberOf = bottomUp<number>((node, args) => {
    const key = `${node.op} ${'args' in node ? args.join() : 'name' in node ? node.name : node.value}`;
    return numbers.get(key) ?? (numbers.set(key, numbers.size).get(key) as number);
  });
  const parts = new Map<string, Expression>();
  const named = (part: Expression): Expression => {
    if (!('args' in part) || !isOfColumns(part)) return part;
    const name = `part ${numberOf(part)}`;
    parts.set(name, part);
    return symbol(name);
  };
  const rewrite = bottomUp<Expression>((node, args) => {
    if (!('args' in node) || isOfColumns(node)) return node;
    const [base, exponent] = args;
    if (node.op === 'pow' && isOfColumns(base))
      return ifPositive(abs(exponent), exp(mul(exponent, named(log(base)))), 1);
    return BUILD[node.op](...args.map(named));
  });
  return { outputs: outputs.map((each) => named(rewrite(each))), parts };
}

/** What depends on no parameter, such as the root of a price, is computed once, when the table is loaded. */
export class OverRows {
  readonly #memory = newMemory();
  readonly #inputNames: string[];
  readonly #columns: number;
  readonly #outputNames: string[];
  readonly #prepare: ArrayFunction;
  readonly #finish: ArrayFunction;
  #inputs: Float64Array[] = [];
  #outputs: Float64Array[] = [];

  constructor(expressions: Expression[], columns: string[]) {
    const { outputs, parts } = separate(expressions, columns);
    this.#columns = columns.length;
    this.#inputNames = [...columns, ...parts.keys()];
    this.#outputNames = outputs.map((_, i) => `output ${i}`);
    this.#prepare = compile([...parts.values()], columns, this.#memory);
    this.#finish = compile(outputs, this.#inputNames, this.#memory);
  }

  /** The columns, in the order of their names. */
  load(table: readonly Float64Array[]): this {
    const rows = table[0].length;
    const names = [...this.#inputNames, ...this.#outputNames];
    const arrays = layOut(this.#memory, Object.fromEntries(names.map((name) => [name, rows])));
    this.#inputs = this.#inputNames.map((name) => arrays[name]);
    this.#outputs = this.#outputNames.map((name) => arrays[name]);
    table.forEach((column, i) => this.#inputs[i].set(column));
    this.#prepare(rows, {}, this.#inputs, this.#inputs.slice(this.#columns));
    return this;
  }

  /** One array for each expression. The next call overwrites them. */
  at(values: Readonly<Record<string, number>>): Float64Array[] {
    this.#finish(this.#outputs[0].length, values, this.#inputs, this.#outputs);
    return this.#outputs;
  }
}
