// Much about a file is settled from all of its rows. Stretches that were read apart give what the whole file
// gives only if each settled those things alike.
import { symbolKey } from '../../cells/label-column.ts';
import { loneSymbolWarnings, type SymbolSize } from '../warnings.ts';
import type { StretchPlace } from './cut-table.ts';

/** What a stretch has to have in common with the others, or apart from them. */
export interface Seam {
  /** How its numbers, dates and columns were read. */
  manner: string;
  /** The line after its last. Null unless each of its lines is a row, and the last has a date. */
  endLine: number | null;
  symbols: SymbolSize[];
  /** The other texts in the column of symbols, which have no date. */
  strays: string[];
}

export class Seams {
  readonly #seams: Seam[] = [];
  readonly #keys = new Set<string>();
  #manner?: string;

  constructor(private readonly stretches: readonly StretchPlace[]) {}

  /** Takes a stretch by its number, in any order. False if the file has to be read whole. */
  add(stretch: number, seam: Seam): boolean {
    const next = this.stretches.at(stretch + 1);
    const keys = [...seam.symbols.map(([symbol]) => symbol), ...seam.strays].map(symbolKey);
    const fits = seam.manner === (this.#manner ??= seam.manner) && (!next || seam.endLine === next.firstLine);
    this.#seams[stretch] = seam;
    return fits && keys.every((key) => this.#keys.size < this.#keys.add(key).size);
  }

  /** What only the whole file shows. They belong to its first series. */
  warnings(): string[] {
    return loneSymbolWarnings(this.#seams.flatMap(({ symbols }) => symbols));
  }
}
