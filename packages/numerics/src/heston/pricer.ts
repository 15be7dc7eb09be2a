import { FourierPricer } from '../methods/fourier/pricer.ts';
import type { BatesModel, HestonModel } from './model.ts';
import { BATES, HESTON } from './transform.ts';

/** European options under Heston. */
export class HestonPricer extends FourierPricer<keyof HestonModel> {
  /** `tolerance` is about the largest error, as a share of √(forward·strike). */
  constructor(tolerance?: number) {
    super(HESTON, tolerance);
  }
}

/** European options under Bates. */
export class BatesPricer extends FourierPricer<keyof BatesModel> {
  /** `tolerance` is about the largest error, as a share of √(forward·strike). */
  constructor(tolerance?: number) {
    super(BATES, tolerance);
  }
}
