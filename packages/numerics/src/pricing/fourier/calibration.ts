import type { Linearization } from '../../methods/optimize/levenberg-marquardt.ts';
import type { QuotedSmile } from '../../options/smiles.ts';
import { SurfaceCalibration } from '../calibration/surface-calibration.ts';
import type { FourierModel } from './model.ts';
import { FourierPricer, fourierSmile } from './pricer.ts';

// Leaves implied volatilities good to about 1e-7, far below what is quoted.
const PRICE_TOLERANCE = 1e-10;

/** For any model with a characteristic function. */
export class FourierCalibration<Name extends string> extends SurfaceCalibration<Name> {
  readonly #pricer: FourierPricer<Name>;

  constructor(kind: FourierModel<Name>, smiles: readonly QuotedSmile[]) {
    super(kind, smiles);
    this.#pricer = new FourierPricer(kind, PRICE_TOLERANCE);
  }

  errors(model: Record<Name, number>): Linearization {
    const size = this.kind.parameters.length;
    const volatilities = new Float64Array(this.quoteCount);
    const jacobian = new Float64Array(this.quoteCount * size);
    let first = 0;
    for (const smile of this.smiles) {
      const slopes = jacobian.subarray(first * size, (first + smile.logStrikes.length) * size);
      volatilities.set(fourierSmile(this.#pricer, model, smile, slopes), first);
      first += smile.logStrikes.length;
    }
    return this.weigh(volatilities, jacobian);
  }
}
