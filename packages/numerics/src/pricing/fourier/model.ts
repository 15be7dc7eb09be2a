import type { Searchable } from '../calibration/search-space.ts';

/** The line z = alpha + iu. */
export interface Contour {
  alpha: number;
  /** Subtracted from ln M, to keep M within the range of a double. */
  shift: number;
  withGradient: boolean;
}

/** M(z) = E[(S_T/F)^z], the characteristic function at −iz, for one model and maturity at a time. */
export interface Transform<Name extends string> {
  select(model: Record<Name, number>, maturity: number): void;
  /** True if the price at expiry is the forward. */
  isCertain(): boolean;
  /** Whether M is finite at a real power outside [0, 1], with some room to spare. */
  hasMoment(power: number): boolean;
  /** ln M at such a power. */
  logMoment(power: number): number;
  /** The samples of M/(z(z − 1)) and of its derivatives by the parameters, as an `Integrand` gives them. */
  sample(contour: Contour, u: Float64Array): Float64Array;
  /** The most by which |M| can grow again beyond u, as a factor. 1 by default. */
  rebound?(alpha: number, u: number): number;
}

/** All that pricing and calibration need to know of a model. */
export interface FourierModel<Name extends string> extends Searchable<Name> {
  /** `points` is how many values of u each call of `sample` gets. */
  createTransform(points: number): Transform<Name>;
}
