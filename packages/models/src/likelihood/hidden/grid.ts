// The nodes of a hidden state, the law that it starts from, and its chances of moving between them.
import type { Values } from '../../language/model.ts';
import { type Cells, cellsOver, Chain } from '../chain.ts';
import type { UnitScale } from '../unit-scale.ts';

// In standard deviations of one move, or of all the moves together.
const LONGEST_MOVE = 8.5;
const FARTHEST_FROM_START = 7;
/** The grid ends where the long-run law has fallen by this much, in logs. A crisis lies far out in it. */
const DROP = 45;
/** A start between nodes is shared among them by a Gaussian of this many spacings. */
const START_WIDTH = 0.6;

export interface Fineness {
  width: number;
  /** Each node is the middle one of so many cells of the chain. */
  cellsPerNode: number;
  mostNodes: number;
}

export interface Grid {
  nodes: number;
  spacing: number;
  /** No move is longer than this many nodes. */
  band: number;
  /** The state at each node and halfway between them. */
  states: Float64Array;
  /** It adds up to less than 1 where the grid cuts the long-run law short. */
  first: Float64Array;
  /** A row of 2·band + 1 for each source, over the targets from source − band. */
  logChances: Float64Array;
}

/**
 * The midpoint rule's weight of the node next to a boundary from which the density goes as a power:
 * 1 − 2^power·ζ(−power, ½), by Navot's extension of the Euler-Maclaurin formula.
 */
function boundaryWeight(power: number | null): number {
  if (power === null || power >= 2) return 1;
  const raised = (x: number, exponent: number): number => Math.exp(exponent * Math.log(x));
  const sum = [0.5, 1.5, 2.5, 3.5].reduce((total, x) => total + raised(x, power), 0);
  const zeta = sum - raised(4, power + 1) / (power + 1) + (power * raised(4, power - 1)) / 24;
  return 1 - raised(2, power) * zeta;
}

function longRunLaw(
  chain: Chain,
  cellsPerNode: number,
  logMassOutside: (low: number, high: number) => number,
): Float64Array {
  const { low, width, count } = chain.cells;
  const outside = logMassOutside(low, low + count * width) - Math.log(width);
  const top = Math.max(outside, ...chain.logMass);
  const masses = new Float64Array(count / cellsPerNode);
  chain.logMass.forEach((logMass, j) => (masses[Math.floor(j / cellsPerNode)] += Math.exp(logMass - top)));
  const total = masses.reduce((sum, mass) => sum + mass, Math.exp(outside - top));
  return masses.map((mass) => mass / total);
}

function lawAtZero({ low, width, count }: Cells): Float64Array {
  const weights = new Float64Array(count).map((_, j) =>
    Math.exp(-(((low / width + j + 0.5) / START_WIDTH) ** 2) / 2),
  );
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

/** The scale's centre is the state's start if `years`, the history's length, is given. Null if there is no room. */
export function gridOf(
  scale: UnitScale,
  { dt }: Values,
  { width, cellsPerNode, mostNodes }: Fineness,
  years: number | null,
): Grid | null {
  const deviation = Math.sqrt(dt);
  const longRun = scale.longRun(DROP);
  const margin = LONGEST_MOVE * deviation;
  const wander = years === null ? Infinity : FARTHEST_FROM_START * Math.sqrt(years) + margin;
  let from = Math.max(Math.min(longRun.low, 0) - margin, -wander, scale.ends[0]);
  let to = Math.min(Math.max(longRun.high, 0) + margin, wander, scale.ends[1]);
  const widest = (mostNodes - 1) * width;
  if (to - from > widest) {
    from = Math.max(from, Math.min(-widest / 2, to - widest));
    to = from + widest;
  }
  const cells = cellsOver(scale, from, to, width);
  const { count: nodes, width: spacing } = cells;
  if (!(nodes >= 4)) return null;
  const fine = { low: cells.low, width: spacing / cellsPerNode, count: nodes * cellsPerNode };
  const band = Math.min(Math.ceil(margin / spacing), nodes - 1);
  const chain = new Chain(scale, fine, dt, (band + 1) * spacing);

  const cellOf = (node: number): number => cellsPerNode * node + (cellsPerNode - 1) / 2;
  const logSpeed = new Float64Array(nodes).map((_, j) => chain.logSpeed[2 * cellOf(j) + 1]);
  logSpeed[0] += Math.log(boundaryWeight(chain.powers[0]));
  logSpeed[nodes - 1] += Math.log(boundaryWeight(chain.powers[1]));
  const logChances = new Float64Array(nodes * (2 * band + 1)).fill(-Infinity);
  for (let i = 0; i < nodes; i++) {
    const first = Math.max(i - band, 0);
    const last = Math.min(i + band, nodes - 1);
    const row = 2 * band * i + band;
    let total = 0;
    for (let j = first; j <= last; j++) {
      const brownian = -(((j - i) * spacing) ** 2) / (2 * dt);
      logChances[row + j] = brownian + logSpeed[j] + chain.logFactor(cellOf(i), cellOf(j));
      total += Math.exp(logChances[row + j]) || 0;
    }
    const logTotal = Math.log(total);
    for (let j = first; j <= last; j++) logChances[row + j] -= logTotal;
  }
  return {
    nodes,
    spacing,
    band,
    states: new Float64Array(2 * nodes - 1).map((_, k) => chain.x[cellsPerNode * (k + 1)]),
    first: years === null ? longRunLaw(chain, cellsPerNode, longRun.logMassOutside) : lawAtZero(cells),
    logChances,
  };
}
