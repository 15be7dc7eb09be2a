import { type AcrossConclusion, type ConcludedGroup, formatCount, formatShort } from '@calfarm/core';

/** A verdict across series for a test at 5%. Their likelihoods and losses do not compare, so none is called best. */
export const countPasses =
  (what: string, passes: (columns: ConcludedGroup['columns']) => boolean) =>
  (groups: ConcludedGroup[]): AcrossConclusion => {
    const passed = groups.filter(({ columns }) => passes(columns)).length;
    return {
      verdict: [
        `${formatCount(passed)} of ${formatCount(groups.length)} series ${passed === 1 ? 'shows' : 'show'} ${what}, at the 5% level. Luck alone would give about ${formatShort(0.05 * groups.length)}.`,
      ],
    };
  };
