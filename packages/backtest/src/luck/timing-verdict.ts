// The verdict of a study that gives its positions. It is worded again once the q-values of all groups are known.
import { formatCount, formatNumber, formatShort } from '@calfarm/core';
import { formatSharpe } from './profit-verdict.ts';
import { LEVEL } from './timing.ts';
import type { LuckFindings, Timing } from './types.ts';

const SUGGESTIVE = 0.2;

/** What the verdict needs beside the findings. */
export interface BestCellRemarks {
  /** Whether the best cell loses money on the average train row. */
  loses: boolean;
  /** Whether it earns less than buy-and-hold on the holdout. */
  lags?: boolean;
  /** The study's own sentences on the best cell. */
  details: string[];
}

// A value just above the level gets the digits that show it.
export function formatP(p: number): string {
  if (p < 0.001) return 'below 0.001';
  return formatNumber(p, p > LEVEL && p < LEVEL + 0.0005 ? 6 : 2);
}

export function needsPriceSeen({ edge, delayedPValue }: Timing): boolean {
  return edge === true && delayedPValue !== null && delayedPValue > LEVEL;
}

/** What a test by the signs alone leaves open. */
export const UNCONFIRMED =
  'the rule could not be run on shuffled prices, so the leniency of the test to buying what has fallen is not ruled out';

function edgeHeadline({ shuffles }: Timing, { loses, lags }: BestCellRemarks): string {
  const claim = loses
    ? ', but its best cell still loses money on the train rows'
    : lags
      ? ', but its best cell lost to buy-and-hold on the holdout'
      : ': it earns more than holding its average position would';
  const lagsToo = loses && lags ? ' and lost to buy-and-hold on the holdout' : '';
  return `The rule's timing is unlikely to be luck${claim}${lagsToo}${shuffles ? '' : `; ${UNCONFIRMED}`}.`;
}

function headline(timing: Timing, remarks: BestCellRemarks, groups: number): string {
  const { pValue, edge, breakEvenCostBps: cost, detectableSharpe, reason } = timing;
  if (pValue === null) return `Whether the best cell is luck cannot be told. ${reason}`;
  if (needsPriceSeen(timing)) {
    const fate =
      cost !== null && cost > 0 ? `a cost of ${formatShort(cost)} bps erases it` : 'it leaves no profit';
    const lags = remarks.lags ? ' Its best cell lost to buy-and-hold on the holdout.' : '';
    return `The edge needs a fill at the price seen, which may be only quote noise: it is gone a row later, and ${fate}.${lags}`;
  }
  if (edge) return edgeHeadline(timing, remarks);
  if (pValue <= LEVEL)
    return `The timing may be luck: it stands out alone, but not among the ${formatCount(groups)} groups tested.`;
  const why = remarks.loses
    ? 'the best cell loses money on the average train row'
    : pValue <= SUGGESTIVE
      ? "the timing beats what luck and the market's drift would give, but by too little to tell"
      : "luck and the market's drift would give a best cell as good";
  const power = detectableSharpe
    ? ` So many rows would usually have shown timing with a Sharpe ratio of ${formatSharpe(detectableSharpe)} or more.`
    : '';
  return `There is no evidence of an edge: ${why}.${power}`;
}

function evidence(
  { pValue, qValue, delayedPValue, cells, shuffles, rows }: Timing,
  groups: number,
): string[] {
  if (pValue === null) return [];
  const subject =
    rows === 'holdout'
      ? 'The search chose its cells by the train rows, so its best cell was tested alone, on the holdout: the p-value is'
      : `The test of timing over ${formatCount(cells, 'cell')} gives a p-value ${pValue < 0.001 ? '' : 'of'}`.trim();
  const adjusted =
    groups > 1 ? `; allowing for ${formatCount(groups)} groups it is ${formatP(qValue ?? 1)}` : '';
  const delayed =
    delayedPValue === null ? '' : ` With each position a row later it is ${formatP(delayedPValue)}.`;
  const confirmed = shuffles ? `, checked on ${formatCount(shuffles)} shuffled markets` : '';
  return [`${subject} ${formatP(pValue)}${confirmed}${adjusted} (the bar is ${LEVEL}).${delayed}`];
}

/** Good timing that loses money is no edge here. */
function costSentence(findings: LuckFindings): string[] {
  const { timing, conditions, byCondition } = findings;
  if (!timing.edge) return [];
  const { breakEvenCostBps: cost } = timing;
  const breakEven =
    cost !== null && cost > 0 && !needsPriceSeen(timing)
      ? [`The best cell breaks even at a cost of ${formatShort(cost)} bps.`]
      : [];
  if (!('costBps' in conditions)) return breakEven;
  const costs = [{ ...findings, sharpe: Infinity }, ...byCondition]
    .filter((each) =>
      Object.keys(conditions).every(
        (name) => name === 'costBps' || each.conditions[name] === conditions[name],
      ),
    )
    .map((each) => ({
      bps: Number(each.conditions.costBps),
      edge: each.timing.edge && Number(each.sharpe) > 0,
    }))
    .filter(({ bps }) => bps >= Number(conditions.costBps))
    .sort((a, b) => a.bps - b.bps);
  const lost = costs.findIndex(({ edge }) => !edge);
  const reach =
    lost < 0
      ? `The edge holds at every cost tried, up to ${formatShort(costs[costs.length - 1].bps)} bps.`
      : `Of the costs tried, the edge holds up to ${formatShort(costs[lost - 1].bps)} bps and is gone at ${formatShort(costs[lost].bps)}.`;
  return [[reach, ...breakEven].join(' ')];
}

/** `groups` counts those of the sweep that were tested. */
export function timingVerdict(findings: LuckFindings, remarks: BestCellRemarks, groups = 1): string[] {
  const { timing } = findings;
  return [
    headline(timing, remarks, groups),
    ...evidence(timing, groups),
    ...remarks.details,
    ...(remarks.loses ? [] : costSentence(findings)),
  ];
}
