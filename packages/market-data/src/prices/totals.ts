import type { Field } from '@calfarm/tables';
import { nameKey } from '../names/vocabulary.ts';

const SUMMARIES = new Set(
  `total totals totale totaal grandtotal subtotal sum summe gesamt somme suma soma итого 合计 合計 합계 average avg mean
   median mittelwert durchschnitt moyenne promedio media 平均 min max minimum maximum count std stdev`.split(
    /\s+/,
  ),
);

/** More rows than this belong to the table, whatever their labels. */
const MOST_TOTALS = 8;

/** Finds the totals below a table that has no dates to mark its end. Collects the first column. */
export class Totals {
  readonly #lastLabels: Field[] = [];

  add(field: Field): void {
    if (this.#lastLabels.push(field) > MOST_TOTALS) this.#lastLabels.shift();
  }

  /** Takes the values out of the last rows if they are labelled as totals, or hold the sum of all above. */
  erase(values: Float64Array): void {
    const lastOfTable = this.#lastLabels.findLastIndex((label) => !SUMMARIES.has(nameKey(String(label))));
    const labelled = lastOfTable < 0 ? 0 : this.#lastLabels.length - 1 - lastOfTable;
    if (labelled > 0) values.fill(NaN, -labelled);
    else if (endsInSum(values)) values.fill(NaN, -1);
  }
}

function endsInSum(values: Float64Array): boolean {
  const above = values.subarray(0, -1).filter(Number.isFinite);
  const sum = above.reduce((total, value) => total + value, 0);
  return (
    above.length >= 4 &&
    above.every((value) => value > 0) &&
    Math.abs(values[values.length - 1] / sum - 1) < 1e-9
  );
}
