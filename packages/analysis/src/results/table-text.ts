// With a fast study, turning numbers into text takes longer than computing them. Hence a kernel.
import kernelBytes from './table-text.wasm';

/** Finite numbers with NaN for empty, or with `texts`, indexes into those. */
export interface TableColumn {
  values: Float64Array;
  texts?: readonly string[];
}

interface TableKernel {
  memory: WebAssembly.Memory;
  POWERS: WebAssembly.Global;
  writeTable(
    ...addressesAndSizes: [
      values: number,
      rows: number,
      columns: number,
      fields: number,
      texts: number,
      output: number,
    ]
  ): number;
}

const PAGE_BYTES = 65_536;
const FIELD_WORDS = 3;
// As in -0.0000012345678901234567.
const LONGEST_NUMBER = 25;
const OVERRUN_BYTES = 64;

let kernel: TableKernel | undefined;

function loadKernel(): TableKernel {
  const loaded = new WebAssembly.Instance(new WebAssembly.Module(kernelBytes))
    .exports as unknown as TableKernel;
  const powers = new BigUint64Array(loaded.memory.buffer, loaded.POWERS.value as number);
  for (let k = -292; k <= 324; k++) {
    const shift = 127 - Math.floor(k * Math.log2(10));
    const numerator = (10n ** BigInt(Math.max(k, 0))) << BigInt(Math.max(shift, 0));
    const denominator = (10n ** BigInt(Math.max(-k, 0))) << BigInt(Math.max(-shift, 0));
    const power = (numerator + denominator - 1n) / denominator;
    powers.set([power, power >> 64n], 2 * (k + 292));
  }
  return loaded;
}

/** Lines of comma-separated fields. Texts are written as they are. The next call writes over the answer. */
export function tableText(columns: readonly TableColumn[]): Uint8Array {
  kernel ??= loadKernel();
  const { memory } = kernel;
  const rows = columns[0].values.length;
  const encoded = columns.map(({ texts }) => texts?.map((text) => Buffer.from(text)));
  const texts = encoded.flatMap((each) => each ?? []);
  const widest = (each?: Buffer[]): number =>
    each?.reduce((most, { length }) => Math.max(most, length), 0) ?? LONGEST_NUMBER;

  const valuesAt = PAGE_BYTES;
  const fieldsAt = valuesAt + 8 * rows * columns.length;
  const textsAt = fieldsAt + 4 * FIELD_WORDS * columns.length;
  const firstTextAt = textsAt + 4 * (texts.length + 1);
  const outputAt = texts.reduce((end, { length }) => end + length, firstTextAt);
  const end = encoded.reduce((total, each) => total + rows * (widest(each) + 1), outputAt + OVERRUN_BYTES);
  if (end > memory.buffer.byteLength) memory.grow(Math.ceil((end - memory.buffer.byteLength) / PAGE_BYTES));

  const bytes = new Uint8Array(memory.buffer);
  const textBounds = new Uint32Array(memory.buffer, textsAt, texts.length + 1).fill(firstTextAt);
  texts.forEach((text, i) => {
    bytes.set(text, textBounds[i]);
    textBounds[i + 1] = textBounds[i] + text.length;
  });
  const fields = new Int32Array(memory.buffer, fieldsAt, FIELD_WORDS * columns.length);
  let earlierTexts = 0;
  columns.forEach(({ values, texts: own }, column) => {
    const copy = new Float64Array(memory.buffer, valuesAt + 8 * rows * column, rows);
    copy.set(values);
    fields[FIELD_WORDS * column] = own ? 1 : 0;
    if (own && earlierTexts > 0) for (let row = 0; row < rows; row++) copy[row] += earlierTexts;
    earlierTexts += own?.length ?? 0;
  });
  return bytes.subarray(
    outputAt,
    kernel.writeTable(valuesAt, rows, columns.length, fieldsAt, textsAt, outputAt),
  );
}
