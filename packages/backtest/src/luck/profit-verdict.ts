// The verdict of a study that gives no positions, which can only compare its profit with zero.
import { formatCount, formatNumber, formatPercent } from '@calfarm/core';
import type { Deflation, Statistics } from './types.ts';

/** The deflated Sharpe ratio from which its authors take a result as significant. */
const SIGNIFICANT = 0.95;
/** Chance gives a walk-forward this t statistic once in 200, which adds little to the 5% of the other test. */
const SIGNIFICANT_T = 2.58;

const DRIFT = "Without positions, these statistics cannot tell skill from the market's drift.";
const BUT_DRIFT = "though without positions it may be only the market's drift";

/**
 * Deflation takes the spread among cells for chance, so it misses an edge that only some of them have.
 * The walk-forward is one trial on unseen rows, and can show that by itself.
 */
export function hasEdge({ sharpe, deflatedSharpe }: Deflation, walk: Statistics['walkForward']): boolean {
  return deflatedSharpe >= SIGNIFICANT
    ? (walk.return ?? 0) >= 0
    : sharpe > 0 && (walk.tStatistic ?? 0) >= SIGNIFICANT_T;
}

export const formatSharpe = (sharpe: number | null): string =>
  sharpe === null ? formatNumber(null) : (Math.round(100 * sharpe) / 100).toFixed(2);

// Rounded down, so that 0.949 never reads as the 0.95 that it missed.
export const formatConfidence = (value: number): string =>
  value >= 0.99 ? 'above 0.99' : value < 0.01 ? 'below 0.01' : (Math.floor(100 * value) / 100).toFixed(2);

function headline({ overfitting }: Statistics, deflation: Deflation | null): string {
  const { edge, probability, reason } = overfitting;
  if (!deflation) return `Whether the best cell is luck cannot be told. ${reason}`;
  const { sharpe, deflatedSharpe } = deflation;
  if (sharpe < 0) {
    return 'The best cell has no edge, not even a lucky one: it loses money on the average train row.';
  }
  if (edge && deflatedSharpe < SIGNIFICANT) {
    return `The profit is unlikely to be luck, ${BUT_DRIFT}: the train rows alone do not show it, but cells chosen this way went on to earn more than chance allows.`;
  }
  if (edge) {
    return probability !== null && probability >= 0.5
      ? `The profit is unlikely to be luck, ${BUT_DRIFT}. Which cell came first is luck: expect no more of it than of the others.`
      : `The best cell is unlikely to be luck, ${BUT_DRIFT}.`;
  }
  if (deflatedSharpe >= SIGNIFICANT) {
    return 'The best cell may be luck: it stands out on the train rows, but choosing cells this way lost money.';
  }
  return deflatedSharpe > 0.5
    ? 'The best cell may be luck: it beats what chance alone would give, but by too little to tell.'
    : 'There is no evidence of an edge: a search this wide would find as much by luck.';
}

export function profitVerdict(findings: Statistics, deflation: Deflation | null): string[] {
  const { overfitting, walkForward } = findings;
  const answer = headline(findings, deflation);
  const sentences = deflation && !overfitting.edge ? [answer, DRIFT] : [answer];
  if (deflation) {
    sentences.push(
      `Its train Sharpe ratio is ${formatSharpe(deflation.sharpe)}, and the best of ` +
        `${formatCount(deflation.trials, 'cell')} without skill would reach ` +
        `${formatSharpe(deflation.luckySharpe)}. The deflated Sharpe ratio is ` +
        `${formatConfidence(deflation.deflatedSharpe)} (the bar is ${SIGNIFICANT}).`,
    );
  }
  if (overfitting.probability !== null) {
    sentences.push(
      `The probability of backtest overfitting is ${formatPercent(overfitting.probability, 0)}: that often, the ` +
        'winner on half of the train rows is no better than the median cell on the rest. Chance gives about 50%.',
    );
  } else if (deflation) {
    sentences.push(`There is no probability of backtest overfitting. ${overfitting.reason}`);
  }
  if (walkForward.return === null) {
    sentences.push(`There is no walk-forward result. ${walkForward.reason}`);
  } else if (walkForward.cells > 1) {
    sentences.push(
      `Walking forward, with the best cell so far chosen ${formatCount(walkForward.choices.length, 'time')}, returns ` +
        `${formatPercent(walkForward.return)} (Sharpe ratio ${formatSharpe(walkForward.sharpe)}, ` +
        `t statistic ${formatSharpe(walkForward.tStatistic)}).`,
    );
  }
  return sentences;
}
