// Whether volatilities, rates and dividend yields are written as fractions or in percent.
import { type Column, DataError, median, samplePositions } from '@calfarm/tables';
import type { Diagnostics } from './diagnostics.ts';
import { pairsOf, type SurfaceOptions } from './options.ts';
import type { QuoteColumns } from './quote-columns.ts';
import type { QuoteBatch, QuoteRow } from './quote-row.ts';

const ROLES = ['impliedVol', 'rate', 'dividend'] as const;
type Role = (typeof ROLES)[number];

interface Unit {
  title: string;
  isPercent: boolean;
  /** 'slight' earns a warning. 'open' is refused, unless the market's prices settle it. */
  doubt?: 'slight' | 'open';
}

export type Units = Partial<Record<Role, Unit>>;

/** A larger typical value is no fraction. Nor is a rate below LOWEST_RATE, which no central bank has come near. */
const LARGEST_FRACTION = { impliedVol: 3, rate: 0.6, dividend: 0.3 };
const LOWEST_RATE = -0.02;
/** Up to here a rate or yield is a usual fraction, and then up to RARE_FRACTION one of high inflation. */
const USUAL_FRACTION = 0.1;
const RARE_FRACTION = 0.2;

const SAMPLE_SIZE = 1000;
const LEAST_DAY = 10;

/** In rising order. */
function sampleOf(values: Float64Array | undefined, indexes: number[]): Float64Array {
  const sample = values ? samplePositions(indexes.length, SAMPLE_SIZE).map((i) => values[indexes[i]]) : [];
  return Float64Array.from(sample.filter(Number.isFinite)).sort();
}

/** Weighs a file's columns as its runs of rows go by. */
export class UnitEvidence {
  readonly #sizes = { impliedVol: 0, rate: 0, dividend: 0 };
  readonly #volatilities: number[] = [];
  #lowestRate = 0;

  constructor(
    private readonly columns: QuoteColumns,
    private readonly options: SurfaceOptions,
  ) {}

  /** `days` are the indexes of each quote date's rows. */
  see({ impliedVol, rate, dividend }: QuoteBatch, days: number[][]): void {
    if (!(impliedVol ?? rate ?? dividend)) return;
    const all = days.flat();
    // One day's volatilities may pass 300%, and one expiry's yield may be wild, so these go by the majority.
    const volatilities = sampleOf(impliedVol, all).filter((value) => value > 0);
    if (volatilities.length > 0) this.#volatilities.push(median(volatilities));
    this.#sizes.impliedVol = median(this.#volatilities) || 0;
    this.#sizes.dividend = Math.max(this.#sizes.dividend, median(sampleOf(dividend, all).map(Math.abs)) || 0);
    // Rates near zero look like fractions in either unit, so any one day may tell, and its long expiries.
    for (const indexes of [all, ...days.filter(({ length }) => length >= LEAST_DAY)]) {
      const rates = sampleOf(rate, indexes);
      const sizes = rates.map(Math.abs).sort();
      this.#lowestRate = Math.min(this.#lowestRate, rates[rates.length >> 2] ?? 0);
      this.#sizes.rate = Math.max(this.#sizes.rate, sizes[Math.floor(0.75 * (sizes.length - 1))] ?? 0);
    }
  }

  units(): Units {
    const { columns, options } = this;
    const found = ROLES.flatMap((role) => {
      const column = role === 'impliedVol' ? (columns.impliedVol ?? columns.bidVol) : columns[role];
      return column ? [{ role, title: column.title, known: this.#ownEvidence(role, column) }] : [];
    });
    const inPercent = found.filter(({ known }) => known).map(({ role }) => role);
    const used = found.filter(({ role }) => role === 'impliedVol' || options[role] === undefined);
    return Object.fromEntries(
      used.map(({ role, title, known }) => [
        role,
        { title, ...(known === undefined ? this.#byCompany(role, inPercent) : { isPercent: known }) },
      ]),
    );
  }

  /** Whether a column is in percent, where it shows that by itself. Fields like 4.1% are fractions once read. */
  #ownEvidence(role: Role, { name, sample }: Column): boolean | undefined {
    if (sample.some((field) => String(field).endsWith('%'))) return false;
    const stated = pairsOf(this.options.units)[role];
    if (stated) return stated === 'percent';
    const isPercent =
      /%|percent|pct/i.test(name) ||
      this.#sizes[role] > LARGEST_FRACTION[role] ||
      (role === 'rate' && this.#lowestRate < LOWEST_RATE);
    return isPercent || (this.#sizes[role] === 0 ? false : undefined);
  }

  /** A file that writes one column in percent tends to write the others so. */
  #byCompany(role: Role, inPercent: Role[]): Omit<Unit, 'title'> {
    const size = this.#sizes[role];
    if (role === 'impliedVol') return { isPercent: false, doubt: size > 2 ? 'slight' : undefined };
    if (inPercent.length === 0) {
      const doubt = role === 'rate' ? 'open' : 'slight';
      return { isPercent: false, doubt: size > RARE_FRACTION ? doubt : undefined };
    }
    if (size > USUAL_FRACTION) return { isPercent: true, doubt: size > RARE_FRACTION ? undefined : 'slight' };
    return { isPercent: false, doubt: inPercent.length > 1 && role === 'rate' ? 'open' : 'slight' };
  }
}

/** A rate above USUAL_FRACTION is a hundred times its other reading, so the market's drift tells them apart. */
function settleByMarket(unit: Unit, rows: QuoteRow[], marketRate: () => number): Unit {
  const rate = rows.reduce((most, row) => (row.rate > most ? row.rate : most), 0);
  const market = unit.doubt && rate > USUAL_FRACTION ? marketRate() : NaN;
  return Number.isNaN(market) ? unit : { title: unit.title, isPercent: market < rate / 2 };
}

/** Turns the rows' percentages into fractions, in place. `marketRate` is what forwards or prices imply, or NaN. */
export function toFractions(
  rows: QuoteRow[],
  units: Units,
  marketRate: () => number,
  diagnostics: Diagnostics,
): void {
  for (const role of ROLES) {
    const unit = role === 'rate' && units.rate ? settleByMarket(units.rate, rows, marketRate) : units[role];
    if (!unit) continue;
    const { title, isPercent, doubt } = unit;
    if (doubt) {
      const example = rows.find((row) => Math.abs(row[role]) > 0)?.[role] ?? 0;
      const asFraction = `${Number((100 * example).toPrecision(12))}%`;
      const asPercent = `${example}%`;
      if (doubt === 'open') {
        throw new DataError(
          `Column ${title} is ambiguous: ${example} could be ${asFraction} or ${asPercent}. Set \`units\` to ${role}=fraction or ${role}=percent.`,
          'units',
        );
      }
      diagnostics.warnings.push(
        `In column ${title}, ${example} is read as ${isPercent ? asPercent : asFraction}. If it is ${isPercent ? asFraction : asPercent}, set \`units\` to ${role}=${isPercent ? 'fraction' : 'percent'}.`,
      );
    }
    if (!isPercent) continue;
    if (!doubt) diagnostics.notes.push(`Column ${title} is read as percent.`);
    for (const row of rows) {
      row[role] /= 100;
      if (role === 'impliedVol') row.spread /= 100;
    }
  }
}
