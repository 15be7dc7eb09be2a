import { groupBy } from '@calfarm/tables';

/** A root and a time of delivery, as in ESH24, rb2405, ES 03-24, BTCUSD_240329, BTC-29MAR24 and NIFTY24MARFUT. */
const FUTURES_CODES = [
  /^(?!\d{4}Q)(\/?\w{1,5}?) ?(?:[FGHJKMNQUVXZ](?:\d\d?|\d{4})|(?<=[a-z])\d\d(?:0[1-9]|1[0-2]))(?:[ .]\w+)?$/i,
  /^([A-Z\d-]{1,12}?)(?: \d\d-\d\d|[-_]\d\d[01]\d[0-3]\d|-\d\d?[A-Z]{3}\d\d|\d\d[A-Z]{3}FUT)$/,
];

export const codedRoot = (label: string): string | undefined =>
  FUTURES_CODES.map((code) => code.exec(label)?.[1]).find(Boolean);

/** Whether many of these rows share their time with another. */
export function shareTimes(rows: Uint32Array, times: Float64Array): boolean {
  const sorted = Float64Array.from(rows, (row) => times[row]).sort();
  return sorted.filter((time, i) => time === sorted[i - 1]).length >= rows.length / 5;
}

/**
 * The rows of each symbol, with futures contracts that follow one another as one symbol, named by their root.
 * With `areContracts`, labels of any other form are contracts too, of the only root or of one without a name.
 */
export function joinContracts(
  labels: [label: string, rows: Uint32Array][],
  times: Float64Array,
  areContracts: boolean,
): { symbol: string | null; rows: Uint32Array; isJoined: boolean }[] {
  const coded = new Set(areContracts ? labels.flatMap(([label]) => codedRoot(label) ?? []) : []);
  const otherRoot = coded.size === 1 ? [...coded][0] : null;
  const rootOf = (label: string): string | null => codedRoot(label) ?? (areContracts ? otherRoot : label);
  const roots = groupBy(labels, ([label]) => rootOf(label));
  const joined = new Map<string, ReturnType<typeof joinContracts>>();
  for (const contracts of roots.filter(({ length }) => length > 1)) {
    // Symbols that only look like contracts mostly start together, which spares sorting their rows.
    if (new Set(contracts.map(([, rows]) => times[rows[0]])).size <= contracts.length / 2) continue;
    const rows = Uint32Array.from(contracts.flatMap(([, own]) => [...own])).sort();
    if (shareTimes(rows, times)) continue;
    contracts.forEach(([label], i) =>
      joined.set(label, i > 0 ? [] : [{ symbol: rootOf(label), rows, isJoined: true }]),
    );
  }
  return labels.flatMap(([symbol, rows]) => joined.get(symbol) ?? { symbol, rows, isJoined: false });
}
