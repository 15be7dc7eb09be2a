// Any list of expressions as one WebAssembly SIMD function over whole arrays.
import { bottomUp } from '../expression/calculus.ts';
import type { Expression } from '../expression/expression.ts';
import { ADDRESSES_AT, Assembler, type Register, SCALARS_AT } from './assembler.ts';
import { emitExp, emitLog, emitPow } from './elementary.ts';

/**
 * Computes the first `count` elements of each output. The arrays must lie in the function's memory, and an
 * output may be an input too. `values` has the names that are not arrays; one that it lacks is NaN.
 */
export type ArrayFunction = (
  count: number,
  values: Readonly<Record<string, number>>,
  inputs: readonly Float64Array[],
  outputs: readonly Float64Array[],
) => void;

/** For compiled functions, and for arrays from `layOut`. A kernel's memory will do as well. */
export const newMemory = (): WebAssembly.Memory => new WebAssembly.Memory({ initial: 1 });

function assemble(
  outputs: readonly Expression[],
  inputs: readonly string[],
  scalars: string[],
): Uint8Array<ArrayBuffer> {
  const code = new Assembler(inputs.length + outputs.length);
  const emit = bottomUp<Register>((node, args) => {
    const [a, b, c] = args;
    switch (node.op) {
      case 'constant':
        return code.constant(node.value);
      case 'symbol':
        if (inputs.includes(node.name)) return code.element(inputs.indexOf(node.name));
        if (!scalars.includes(node.name)) scalars.push(node.name);
        return code.scalar(scalars.indexOf(node.name));
      case 'div':
        return a.varies && !b.varies
          ? code.apply('mul', a, code.apply('div', 1, b))
          : code.apply('div', a, b);
      case 'exp':
        return emitExp(code, a);
      case 'log':
        return emitLog(code, a);
      case 'pow':
        return emitPow(code, a, b);
      case 'min':
      case 'max':
        // These instructions pass on a NaN only in their first operand.
        return node.args[0].op === 'constant' ? code.apply(node.op, b, a) : code.apply(node.op, a, b);
      case 'ifPositive':
        return code.apply('select', b, c, code.apply('gt', a, 0));
      default:
        return code.apply(node.op, ...args);
    }
  });
  return code.finish(outputs.map((output) => emit(output)));
}

/** `inputs` are the names that vary along the arrays. What depends on none of them is computed once a call. */
export function compile(
  outputs: readonly Expression[],
  inputs: readonly string[],
  memory: WebAssembly.Memory,
): ArrayFunction {
  const scalars: string[] = [];
  const module = new WebAssembly.Module(assemble(outputs, inputs, scalars));
  const run = new WebAssembly.Instance(module, { env: { memory } }).exports.run as (bytes: number) => void;
  let addresses = new Int32Array(0);
  let numbers = new Float64Array(0);
  return (count, values, from, to) => {
    if (count <= 0) return;
    // A memory that has grown leaves the views of it empty.
    if (numbers.length === 0) {
      addresses = new Int32Array(memory.buffer, ADDRESSES_AT);
      numbers = new Float64Array(memory.buffer, SCALARS_AT);
    }
    for (let i = 0; i < scalars.length; i++) numbers[i] = values[scalars[i]];
    for (let i = 0; i < inputs.length; i++) addresses[i] = from[i].byteOffset;
    for (let i = 0; i < outputs.length; i++) addresses[inputs.length + i] = to[i].byteOffset;
    run(count * Float64Array.BYTES_PER_ELEMENT);
  };
}
