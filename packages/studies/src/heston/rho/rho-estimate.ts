import { type Context, type GroupResults, type Row, sweptNames } from '@calfarm/core';
import type { PriceSeries } from '@calfarm/market-data';
import {
  type CurvePoint,
  highest,
  intervalDrop,
  mean,
  peakOf,
  profileRho,
  Random,
  type RhoProfile,
  type VarianceProcess,
} from '@calfarm/numerics';
import { groupBy } from '@calfarm/tables';
import { type Cell, historyOf, type MetricName } from './history.ts';

/** Particles × rows that the filter does in about 10 ms. */
const QUICK_RUN = 1.6e6;

type CellRow = Row<Cell, MetricName>;

/** The cells that share everything but replicate and rho. */
interface Setting {
  cell: Cell;
  /** One list a replicate, by rising rho. */
  replicates: CellRow[][];
  /** Averaged over the replicates. */
  curve: CurvePoint[];
}

export interface RhoEstimate extends Setting {
  estimate: number;
  low: number;
  high: number;
  /** What the profile fitted anew at each rho. */
  free: (keyof VarianceProcess)[];
  profile: RhoProfile;
}

function settingOf(rows: CellRow[]): Setting {
  const byRho = rows.toSorted((a, b) => a.params.rho - b.params.rho);
  return {
    cell: rows[0].params,
    replicates: groupBy(byRho, ({ params }) => params.replicate),
    curve: groupBy(byRho, ({ params }) => params.rho).map((same) => ({
      rho: same[0].params.rho,
      logLikelihood: mean(same.flatMap((row) => row.metrics.logLikelihood ?? [])),
    })),
  };
}

/** From the setting whose curve is highest. Null if no cell has an answer. */
export function estimateRho(
  results: Pick<GroupResults<Cell, MetricName>, 'rows' | 'axes'>,
  context: Context<PriceSeries>,
): RhoEstimate | null {
  const answered = results.rows().filter((row) => row.metrics.logLikelihood !== null);
  const settings = groupBy(answered, ({ params: cell }) =>
    [cell.kappa, cell.theta, cell.xi, cell.particles, cell.periodsPerYear].join(),
  ).map(settingOf);
  if (settings.length === 0) return null;
  const { setting } = highest(settings.map((each) => ({ setting: each, ...highest(each.curve) })));

  const { residuals, moments } = historyOf(context);
  const { kappa, theta, xi, particles } = setting.cell;
  const estimated = { ...moments.dynamics, theta: moments.theta };
  const free = (['kappa', 'theta', 'xi'] as const).filter(
    (name) => sweptNames(results).includes(name) || setting.cell[name] === estimated[name],
  );
  const profile = profileRho(
    residuals,
    {
      start: {
        kappa,
        theta,
        xi,
        rho: setting.curve.length > 1 ? highest(setting.curve).rho : (moments.dynamics?.rho ?? 0),
      },
      free,
      // The profile takes some 300 runs on one thread, so on a long history it uses fewer particles than a cell.
      mostParticles: Math.max(particles / 4, Math.min(particles, QUICK_RUN / residuals.length)),
    },
    new Random(context.seed, 'heston-profile'),
  );
  // Only the top is fitted, as the curve is skewed further down; noise calls for more of it.
  const estimate = peakOf(profile.curve, intervalDrop(profile.noise) / 2).rho;
  const low = Math.min(profile.low, estimate);
  const high = Math.max(profile.high, estimate);
  return { ...setting, estimate, low, high, free, profile };
}
