import { count, lineName, type LineNumbers, listed, type Sheet } from '@calfarm/tables';

const REASONS = {
  missing: 'with no price',
  footer: 'below the table',
  repeated: 'that the file has twice',
  clockChange: 'in the hour that repeats when summer time ends',
  zero: 'whose price of 0 stands for none, as on a day without trading',
  noAdjusted: 'whose adjusted close is missing, zero or infinite',
  strayDate: 'whose date lies far outside all the others, as a mistyped year does',
  badDate: 'whose date cannot be read',
  badPrice: 'whose price cannot be read',
};
type Reason = keyof typeof REASONS;

/** Counts skipped rows by reason, and keeps the first few lines of each. */
export class SkippedRows {
  readonly #byReason = new Map<Reason, { count: number; lines: string[] }>();

  constructor(private readonly file: { lines: LineNumbers; sheet: Sheet }) {}

  add(reason: Reason, row: number): void {
    const entry = this.#byReason.get(reason) ?? { count: 0, lines: [] };
    if (entry.count++ < 3) entry.lines.push(lineName(this.file.sheet, this.file.lines.at(row)));
    this.#byReason.set(reason, entry);
  }

  count(...reasons: Reason[]): number {
    return reasons.reduce((sum, reason) => sum + (this.#byReason.get(reason)?.count ?? 0), 0);
  }

  get total(): number {
    return this.count(...this.#byReason.keys());
  }

  describe(...reasons: Reason[]): string[] {
    return reasons.flatMap((reason) => {
      const entry = this.#byReason.get(reason);
      if (!entry) return [];
      const lines = listed(entry.count > 3 ? [...entry.lines, 'more'] : entry.lines);
      return `${count(entry.count, 'row')} ${REASONS[reason]} (${this.file.sheet.rowName}${entry.count > 1 ? 's' : ''} ${lines})`;
    });
  }
}
