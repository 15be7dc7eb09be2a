// V8 does not inline the callback of a typed array's `map`, which makes it several times slower than a loop. Rules are
// written with it, so the arrays that they are given get a `map` of their own, which gives the same.

type Callback = (value: number, index: number, values: Float64Array) => number;
type Loop = (values: Float64Array, callback: Callback) => Float64Array;

const MOST_LOOPS = 100;
// V8 inlines only so much, so a longer callback is called from one place.
const SHORT_SOURCE = 64;
const loops = new Map<string, Loop>();

/** V8 inlines only at a call that has seen one function, so each callback in the source gets its own copy of the loop. */
function loopFor(callback: Callback): Loop | undefined {
  const source = Function.prototype.toString.call(callback);
  if (!loops.has(source) && loops.size < MOST_LOOPS) {
    const step = 'mapped[i] = callback(values[i], i, values); i++;';
    const unrolled = source.length <= SHORT_SOURCE ? `while (i + 8 <= count) { ${step.repeat(8)} }` : '';
    // Copies with the same text would be shared, hence the number.
    const body = `const count = values.length, mapped = new Float64Array(count); // ${loops.size}
      let i = 0; ${unrolled} while (i < count) { ${step} }
      return mapped;`;
    loops.set(source, new Function('values', 'callback', body) as Loop);
  }
  return loops.get(source);
}

function map(this: Float64Array, callback: Callback, thisArg?: unknown): Float64Array {
  const loop = typeof callback === 'function' && thisArg === undefined && loopFor(callback);
  return withQuickMap(loop ? loop(this, callback) : Float64Array.prototype.map.call(this, callback, thisArg));
}

const QUICK_MAP = { value: map, writable: true, configurable: true };

export const withQuickMap = (values: Float64Array): Float64Array =>
  Object.defineProperty(values, 'map', QUICK_MAP);
