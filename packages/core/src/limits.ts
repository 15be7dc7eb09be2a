/** Bounds on one sweep, set well above real use. */
export interface Limits {
  /** With `keep`, this counts the rows kept. */
  maxCells: number;
  /** Of a sweep with `keep`. */
  maxComputedCells: number;
  /** A spec is refused if a cell is estimated to take longer, and a cell is stopped once it has. */
  maxCellSeconds: number;
  maxThreadMegabytes: number;
  maxGroups: number;
  maxSpecBytes: number;
  maxSpecDepth: number;
  maxSpecAliases: number;
  /** Of a data file, once unpacked. */
  maxDataBytes: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  maxCells: 100_000_000,
  maxComputedCells: 100_000_000_000,
  maxCellSeconds: 900,
  maxThreadMegabytes: 2048,
  maxGroups: 10_000,
  maxSpecBytes: 2 ** 20,
  maxSpecDepth: 16,
  maxSpecAliases: 1000,
  maxDataBytes: 2 ** 30,
};
