import type { Cell } from '../cells/cell.ts';
import { kindOf } from '../cells/kind.ts';
import type { Block, Row } from '../file/sheet.ts';

const shapeOf = (cell: Cell): string =>
  String(cell)
    .replace(/\d\d?/g, '9')
    .replace(/\p{L}+/gu, 'a');

/**
 * Finds where another table begins: after an empty line, under a title and a header of its own, with dates that
 * start over or take another form. Files joined end to end, and tables with a heading for each year, go on.
 */
export class TableEnd {
  /** The rows of words since the last empty line that followed data. */
  heading: Row[] = [];
  readonly #ownHeading: Set<string>;
  #nextLine: number;

  constructor(
    preamble: Row[],
    private readonly first: Row,
  ) {
    this.#ownHeading = new Set(preamble.map(({ cells }) => cells.join()));
    this.#nextLine = first.line;
  }

  /** Takes the rows in turn, from the first of the data. */
  isPast(part: Row | Block): boolean {
    const mayBeHeading = part.line > this.#nextLine || this.heading.length > 0;
    this.#nextLine = part.line + ('cells' in part ? 1 : part.length);
    if (!mayBeHeading) return false;
    if ('cells' in part) {
      const [own, other] = [this.first.cells[0], part.cells[0]];
      if (!['number', 'date'].includes(kindOf(other)) || part.cells.slice(1).every((cell) => cell === '')) {
        if (this.heading.length < 20) this.heading.push(part);
        return false;
      }
      const isNew =
        this.heading.length > 1 && this.heading.some(({ cells }) => !this.#ownHeading.has(cells.join()));
      if (isNew && (other === own || shapeOf(other) !== shapeOf(own))) return true;
    }
    this.heading = [];
    return false;
  }
}
