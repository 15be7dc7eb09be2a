// What the tests of many groups say together.
import {
  type AcrossConclusion,
  type ConcludedGroup,
  formatCount,
  formatList,
  formatParams,
  formatShort,
  type SweepShape,
  sweptNames,
} from '@calfarm/core';
import { qValues } from '../statistics/q-values.ts';
import { meanCellChart, pValueChart, type Tested } from './charts.ts';
import { type CellSharpes, type MeanCell, meanCells } from './mean-cells.ts';
import { formatSharpe } from './profit-verdict.ts';
import { type BestCellRemarks, needsPriceSeen, timingVerdict, UNCONFIRMED } from './timing-verdict.ts';
import { LEVEL, withQValue } from './timing.ts';
import type { LuckFindings, Statistics, Timing } from './types.ts';

const NAMED_GROUPS = 5;

/** A farm stores this with each group, so its keys keep their spelling. */
export interface Carry {
  story: BestCellRemarks;
  sharpes: CellSharpes | null;
}

/**
 * The best cells' tests are one family, whatever their conditions. Any other test is adjusted with those of the
 * same conditions in the other groups.
 */
function adjusted(all: LuckFindings[]): LuckFindings[] {
  const families = new Map<string, Statistics[]>();
  const copies = all.map((own) => ({ ...own, byCondition: own.byCondition.map((other) => ({ ...other })) }));
  for (const test of copies.flatMap((own) => [own, ...own.byCondition])) {
    const key = JSON.stringify(test.conditions);
    if (!families.get(key)?.push(test)) families.set(key, [test]);
  }
  for (const family of [...families.values(), copies]) {
    const values = qValues(family.map(({ timing }) => timing.pValue));
    family.forEach((test, i) => (test.timing = withQValue(test.timing, values[i])));
  }
  return copies;
}

function named(labels: string[]): string {
  const more = labels.length - NAMED_GROUPS;
  return formatList(more > 1 ? [...labels.slice(0, NAMED_GROUPS), `${formatCount(more)} more`] : labels);
}

function edgeSentences(
  tested: (Tested & Pick<BestCellRemarks, 'lags'>)[],
  { significant, needPriceSeen }: Record<string, number>,
): string[] {
  if (tested.length === 0) return ['No group could be tested for timing.'];
  const groups = formatCount(tested.length, 'group');
  const edges = tested
    .filter(({ timing }) => timing.edge)
    .sort((a, b) => Number(a.timing.pValue) - Number(b.timing.pValue));
  const sound = edges.filter(({ timing }) => !needsPriceSeen(timing)).map(({ label }) => label);
  const count = `${formatCount(edges.length)} of ${groups}`;
  const caveat = 'a fill at the price seen, which may be only quote noise';
  const open = edges.some(({ timing }) => !timing.shuffles) ? `; ${UNCONFIRMED}` : '';
  const lagging = edges.filter(({ lags }) => lags).length;
  const lag =
    lagging > 0
      ? ` In ${edges.length > 1 ? `${formatCount(lagging)} of these` : 'it'} the best cell lost to buy-and-hold on the holdout.`
      : '';
  const answer =
    edges.length === 0
      ? `There is no evidence of an edge in any of ${groups}: the rule times the market no better than luck would.`
      : needPriceSeen === 0
        ? `In ${count} the rule's timing is unlikely to be luck: ${named(sound)}${open}.`
        : sound.length === 0
          ? `The rule has an edge in ${count}, but in each it needs ${caveat}.`
          : `The rule has an edge in ${count}. In ${formatCount(needPriceSeen)} it needs ${caveat}; it survives a later fill in ${named(sound)}.`;
  const chance = formatShort(LEVEL * tested.length);
  return [
    answer + lag,
    `Taken one by one, ${formatCount(significant)} would pass the test at ${LEVEL}, where chance alone gives about ${chance}.`,
  ];
}

function highest(cells: MeanCell[], key: 'trainSharpe' | 'testSharpe'): MeanCell | null {
  const rated = cells.filter((cell) => cell[key] !== null);
  return (
    rated.reduce((best, cell) => (Number(cell[key]) > Number(best[key]) ? cell : best), rated[0]) ?? null
  );
}

function cellSentences(
  cells: MeanCell[],
  best: MeanCell | null,
  bestTest: MeanCell | null,
  sweep: SweepShape,
): string[] {
  if (!best) return [];
  const place = ({ params }: MeanCell): string => formatParams(params, sweptNames(sweep));
  const among = cells.length < sweep.cells ? ` of ${formatCount(cells.length)} compared` : '';
  const subject = cells.length > 1 ? `The one best cell${among} for all groups (${place(best)})` : 'The cell';
  const train = `${subject} has a mean Sharpe ratio of ${formatSharpe(best.trainSharpe)} on the train rows`;
  if (!bestTest) return [`${train}.`];
  const rival =
    bestTest !== best
      ? `, where the best (${place(bestTest)}) has ${formatSharpe(bestTest.testSharpe)}`
      : cells.length > 1
        ? ', where it is the best too'
        : '';
  return [`${train} and ${formatSharpe(best.testSharpe)} on the holdout${rival}.`];
}

/** A study's `across`, where its `conclude` returns what `assessLuck` gives for positions. */
export function luckAcross(groups: ConcludedGroup[], sweep: SweepShape): AcrossConclusion {
  if (groups.length === 1) return {};
  const judged = groups.filter(
    ({ carry, findings }) => (carry as Carry | undefined)?.story && findings.timing,
  );
  const findings = adjusted(judged.map((group) => group.findings as unknown as LuckFindings));
  const findingsOf = new Map(judged.map((group, i) => [group, findings[i]]));
  const tested = judged
    .map(({ data, bestIndex, carry }, i) => ({
      label: data ?? '',
      bestIndex,
      timing: findings[i].timing,
      lags: (carry as Carry).story.lags,
    }))
    .filter(({ timing }) => timing.pValue !== null);
  const revised = groups.map((group) => {
    const own = findingsOf.get(group);
    if (!own) return {};
    const { story } = group.carry as Carry;
    const columns = { ...group.columns, qValue: own.timing.qValue, edge: own.timing.edge };
    // Without a best cell, its verdict says why there is none.
    if (!group.best) return { findings: { ...own }, columns };
    const before = timingVerdict(group.findings as unknown as LuckFindings, story);
    const added = group.verdict.filter((sentence) => !before.includes(sentence));
    return {
      findings: { ...own },
      verdict: [...timingVerdict(own, story, tested.length), ...added],
      columns,
    };
  });

  const count = (test: (timing: Timing) => unknown): number =>
    tested.filter(({ timing }) => test(timing)).length;
  const counts = {
    tested: tested.length,
    edges: count(({ edge }) => edge),
    needPriceSeen: count(needsPriceSeen),
    significant: count(({ pValue }) => Number(pValue) <= LEVEL),
    expectedByChance: tested.length / (1 / LEVEL),
  };
  const cells = meanCells(
    judged.flatMap(({ carry }) => (carry as Carry).sharpes ?? []),
    sweep.axes.map(({ name }) => name),
  );
  const bestCell = highest(cells, 'trainSharpe');
  const bestOnHoldout = highest(cells, 'testSharpe');
  const skipped = groups.filter((group) => (findingsOf.get(group)?.timing.pValue ?? null) === null);
  const labels = named(skipped.map(({ data }) => data ?? ''));
  return {
    groups: revised,
    findings: { ...counts, bestCell, bestOnHoldout },
    verdict: [...edgeSentences(tested, counts), ...cellSentences(cells, bestCell, bestOnHoldout, sweep)],
    warnings:
      skipped.length > 0 ? [`The timing of ${labels} could not be tested. Each one's verdict says why.`] : [],
    charts: [
      ...(tested.length > 1 ? [pValueChart(tested)] : []),
      ...(bestCell && bestOnHoldout && cells.length > 1
        ? [meanCellChart(cells, bestCell, sweptNames(sweep))]
        : []),
    ],
  };
}

// A group was tried even if no cell of it meets `require`.
luckAcross.countsUnmet = true;
