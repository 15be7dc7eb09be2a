import type { QuotedSmile } from '../options/smiles.ts';
import type { Pull, Restrictions, Tie } from '../pricing/calibration/search-space.ts';
import type { SurfaceFit } from '../pricing/calibration/surface-calibration.ts';
import { FourierCalibration } from '../pricing/fourier/calibration.ts';
import { type BatesModel, breaksFeller, type HestonModel } from './model.ts';
import { BATES, HESTON } from './pricer.ts';

export type HestonFit = SurfaceFit<keyof HestonModel>;
export type BatesFit = SurfaceFit<keyof BatesModel>;

export interface FitOptions<Model> {
  /** Keeps 2κθ ≥ ξ². */
  feller?: boolean;
  /** These parameters keep their values, whatever the start's are. */
  fixed?: Partial<Model>;
  pull?: Pull<keyof Model & string>;
}

// The Feller condition as a limit on whichever of these is the first that is free.
const FELLER_TIES: Tie<keyof HestonModel>[] = [
  {
    name: 'xi',
    side: 'below',
    limit: ({ kappa, theta }) => Math.sqrt(2 * kappa * theta),
    powers: { kappa: 0.5, theta: 0.5 },
  },
  { name: 'theta', side: 'above', limit: ({ kappa, xi }) => (xi * xi) / (2 * kappa), powers: { kappa: -1 } },
  { name: 'kappa', side: 'above', limit: ({ theta, xi }) => (xi * xi) / (2 * theta), powers: {} },
];

function restrictionsOf<Name extends string>({
  feller,
  fixed,
  pull,
}: FitOptions<Record<Name, number>>): Restrictions<Name> {
  const given: Partial<HestonModel> = fixed ?? {};
  if (!feller || given.xi === 0) return { fixed, pull };
  if (breaksFeller(given)) throw new RangeError('The fixed kappa, theta and xi break the Feller condition.');
  const tie = FELLER_TIES.find(({ name }) => given[name] === undefined);
  return { fixed, pull, tie: tie as Tie<Name> | undefined };
}

/** For a model with Heston's variance, among whose parameters are Heston's five. */
export class VarianceCalibration<Name extends string> extends FourierCalibration<Name> {
  /** One local search. */
  fit(start: Record<Name, number>, options: FitOptions<Record<Name, number>> = {}): SurfaceFit<Name> {
    return this.search(start, restrictionsOf(options));
  }

  /** The parameters of a model that lie on a bound of such a search. */
  onBound(model: Record<Name, number>, options: FitOptions<Record<Name, number>> = {}): Name[] {
    return this.boundsReached(model, restrictionsOf(options));
  }
}

/** Fits Heston to the implied volatilities of a surface, by least squares. */
export class HestonCalibration extends VarianceCalibration<keyof HestonModel> {
  constructor(smiles: readonly QuotedSmile[]) {
    super(HESTON, smiles);
  }
}

/** Fits Bates to the implied volatilities of a surface, by least squares. */
export class BatesCalibration extends VarianceCalibration<keyof BatesModel> {
  constructor(smiles: readonly QuotedSmile[]) {
    super(BATES, smiles);
  }
}
