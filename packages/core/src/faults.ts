// A fault is a cell at which the study threw, or had to be stopped. Unlike a CellError it is no answer: another run,
// limit or machine may give one. In chunks and files it is told from other errors by its first words.
import { formatCount } from './format.ts';

const THREW = 'The study threw: ';
const STOPPED = 'The study was stopped: it ';
// A chunk keeps only so much of an error, and its end has the file and line.
const KEPT = { start: 250, end: 120 };

export function thrownFault(message: string): string {
  const isLong = message.length > KEPT.start + KEPT.end;
  return THREW + (isLong ? `${message.slice(0, KEPT.start)}…${message.slice(-KEPT.end)}` : message);
}

/** `reason` goes on from "it". */
export const stoppedFault = (reason: string): string => STOPPED + reason;

export const isFault = (error?: string | null): boolean =>
  Boolean(error?.startsWith(THREW) || error?.startsWith(STOPPED));

/** Of a group or a sweep, as summary.json has them. */
export interface Faults {
  cells: number;
  /** Names the cell, and gives its error. */
  first: string;
}

/** The first sentence of the verdict. */
export function describeFaults({ cells, first }: Faults, among: number): string {
  const which = cells === 1 ? 'It is' : 'The first is';
  return `${formatCount(cells)} of ${formatCount(among, 'cell')} failed, so the results are incomplete. ${which} ${first.replace(/\.?$/, '.')}`;
}
