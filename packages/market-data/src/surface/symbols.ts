import { DataError, groupBy, listed, quoted, symbolKey } from '@calfarm/tables';
import { findSymbol } from '../names/vocabulary.ts';
import { isOption, type QuoteBatch } from './quote-row.ts';
import { bareSymbol, underlyingOf } from './roots.ts';

/** Keeps to one underlying, as a file's runs of rows go by. */
export class SymbolChoice {
  readonly #seen = { symbol: new Set<number>(), root: new Set<number>() };
  readonly #wanted = new Set<number>();

  constructor(
    private readonly names: string[],
    private readonly symbol?: string | number,
  ) {}

  /** A test of each option's row. */
  testFor(rows: QuoteBatch): (row: number) => boolean {
    const { symbol, root } = rows;
    for (const key of ['symbol', 'root'] as const) {
      const codes = rows[key] ?? [];
      for (let i = 0, last = 0; i < codes.length; i++)
        if (codes[i] !== last && codes[i] > 0 && isOption(rows, i)) this.#enter(key, (last = codes[i]));
    }
    // A file of many underlyings is refused before the rest is read.
    if (this.symbol === undefined) refuseSeveral(this.#namesOf('symbol'));
    if (this.symbol === undefined || !(symbol ?? root)) return () => true;
    return (row) => this.#wanted.has(symbol?.[row] ?? 0) || this.#wanted.has(root?.[row] ?? 0);
  }

  /** Refuses a symbol that the file lacks, and the roots of several underlyings. */
  check(): void {
    const symbols = this.#namesOf('symbol');
    const roots = this.#namesOf('root');
    if (this.symbol === undefined) {
      if (symbols.length === 0) refuseSeveral(roots);
    } else if (symbols.length + roots.length > 0 && this.#wanted.size === 0) {
      findSymbol([...new Set([...symbols, ...roots])], this.symbol);
    }
  }

  #namesOf(key: 'symbol' | 'root'): string[] {
    return Array.from(this.#seen[key], (code) => this.names[code]);
  }

  #enter(key: 'symbol' | 'root', code: number): void {
    if (this.#seen[key].has(code)) return;
    this.#seen[key].add(code);
    const name = this.names[code];
    const wanted = String(this.symbol ?? '');
    // YAML drops the zeros of 005930.
    const isSameNumber = /^\d+$/.test(name) && Number(name) === Number(wanted);
    if (bareSymbol(name) === bareSymbol(symbolKey(wanted)) || isSameNumber) this.#wanted.add(code);
  }
}

function refuseSeveral(names: string[]): void {
  const rivals = groupBy(names, underlyingOf).map(([first]) => first);
  if (rivals.length <= 1) return;
  throw new DataError(
    `The file has options on ${listed(rivals.map(quoted))}. Set \`symbol\` to one of them.`,
    'symbol',
  );
}
