import { HESTON_PARAMETERS, type HestonModel } from '../../heston/model.ts';
import { HESTON } from '../../heston/pricer.ts';
import { type Searchable, nudged } from '../calibration/search-space.ts';
import type { Contour, FourierModel, Transform } from '../fourier/model.ts';
import type { Affine } from './coefficients.ts';
import { jumpSwing, riccatiSteps, slopes, solveRiccati } from './riccati.ts';

type Values = Record<string, number>;

// As in Bates's transform.
const LARGEST_JUMP_TERM = 1e4;

// Of a parameter's coordinate, for the differences that give a gradient.
const NUDGE = 1e-7;
const ROUNDING = 1e-15;

/** Each factor as the Heston model that it adds to the price. Null unless they are independent of all else. */
export function hestonFactors({ variance, factors, jumps }: Affine): HestonModel[] | null {
  const isApart =
    jumps.every(({ rate, sizes }) => !rate.slice(1).some(Boolean) && !sizes.slice(1).flat().some(Boolean)) &&
    factors.every(
      ({ drift }, j) =>
        variance[j + 1] > 0 && drift.every((value, k) => (k === j + 1 ? value < 0 : k === 0 || value === 0)),
    );
  if (!isApart) return null;
  return factors.map((factor, j) => {
    const scale = variance[j + 1];
    const kappa = -factor.drift[j + 1];
    const xi = Math.sqrt(scale * factor.variance);
    const rho = xi > 0 ? Math.min(Math.max(factor.covariance / xi, -1), 1) : 0;
    return { v0: scale * factor.start, kappa, theta: (scale * factor.drift[0]) / kappa, xi, rho };
  });
}

interface Variant {
  affine: Affine;
  hestons: HestonModel[] | null;
}

/** The model with one parameter moved by `step`. `to` is the column of the samples that has its derivative. */
interface Nudge extends Variant {
  step: number;
  to: number;
}

/** A column of a Heston factor's samples, and what it adds to one of the model's. */
interface Link {
  from: number;
  to: number;
  slope: number;
}

/** Heston's closed form has derivatives, which the `chain` of each factor carries over. The rest is nudged. */
interface Gradient {
  nudges: Nudge[];
  chain: Link[][] | null;
}

const NOTHING = new Float64Array(2);
const NO_GRADIENT: Gradient = { nudges: [], chain: [] };
const EXPONENT: Link = { from: 0, to: 0, slope: 1 };

function addColumn(out: Float64Array, own: Float64Array, length: number, { from, to, slope }: Link): void {
  for (let i = 0; i < length; i++) out[to * length + i] += slope * own[from * length + i];
}

const variantOf = (affine: Affine): Variant => ({ affine, hestons: hestonFactors(affine) });

const hasSameRest = (a: Affine, b: Affine): boolean =>
  a.variance[0] === b.variance[0] &&
  a.jumps.every(
    ({ rate, sizes }, k) =>
      rate[0] === b.jumps[k].rate[0] && sizes[0].every((size, d) => size === b.jumps[k].sizes[0][d]),
  );

// Each has a kernel's memory, and no transform keeps anything in one from call to call.
const hestonTransforms: Transform<keyof HestonModel>[] = [];

/**
 * Where the factors are Heston's, ln M is the sum of their closed forms and of the rest, whose increments are
 * independent. Otherwise Riccati's equations are solved in steps.
 */
class AffineTransform implements Transform<string> {
  readonly #out: Float64Array;
  readonly #exponent = new Float64Array(16);
  #values: Values | null = null;
  #model!: Variant;
  #gradient: Gradient | null = null;
  #maturity = 0;

  constructor(
    readonly kind: Searchable<string>,
    readonly affineAt: (values: Values) => Affine,
    readonly fineness: number,
    readonly points: number,
  ) {
    this.#out = new Float64Array(2 * points * (kind.parameters.length + 2));
  }

  select(values: Values, maturity: number): void {
    if (values !== this.#values) {
      this.#values = values;
      this.#model = variantOf(this.affineAt(values));
      this.#gradient = null;
    }
    this.#maturity = maturity;
    this.#model.hestons?.forEach((heston, j) =>
      (hestonTransforms[j] ??= HESTON.createTransform(this.points)).select(heston, maturity),
    );
  }

  isCertain(): boolean {
    const { variance, factors, jumps } = this.#model.affine;
    const isIdle = factors.every(({ start, drift }) => start === 0 && drift[0] === 0);
    return [variance, ...jumps.map(({ rate }) => rate)].every((linear) =>
      linear.every((value, k) => value === 0 || (k > 0 && isIdle)),
    );
  }

  hasMoment(power: number): boolean {
    const { affine, hestons } = this.#model;
    return (
      hestons !== null &&
      hestons.every((_, j) => hestonTransforms[j].hasMoment(power)) &&
      this.#maturity * jumpSwing(affine, 1.01 * power, 0) < LARGEST_JUMP_TERM
    );
  }

  logMoment(power: number): number {
    const { affine, hestons } = this.#model;
    const rest = this.#rest(affine, power, 0, null)[0];
    return (hestons ?? []).reduce((sum, _, j) => sum + hestonTransforms[j].logMoment(power), rest);
  }

  rebound(alpha: number, u: number): number {
    if (this.#model.affine.jumps.length === 0) return 1;
    return Math.min(Math.exp(2 * this.#maturity * jumpSwing(this.#model.affine, alpha, u)), Number.MAX_VALUE);
  }

  sample({ alpha, shift, withGradient }: Contour, u: Float64Array): Float64Array {
    const { affine, hestons } = this.#model;
    const gradient = withGradient ? this.#gradientOf() : NO_GRADIENT;
    const out = this.#out.fill(0);
    const isClosed = hestons !== null && gradient.chain !== null;
    const steps = isClosed ? null : riccatiSteps(affine, this.#maturity, u[u.length - 1], this.fineness);
    if (!isClosed && !steps) return out.fill(NaN);
    this.#sampleRest(alpha, shift, u, steps, gradient.nudges);
    const column = 2 * u.length;
    for (let j = 0; isClosed && j < hestons.length; j++) {
      const own = hestonTransforms[j].sample({ alpha, shift: 0, withGradient }, u);
      addColumn(out, own, column, EXPONENT);
      for (const link of gradient.chain?.[j] ?? []) addColumn(out, own, column, link);
    }
    return out;
  }

  #sampleRest(alpha: number, shift: number, u: Float64Array, steps: number[] | null, nudges: Nudge[]): void {
    const out = this.#out;
    const column = 2 * u.length;
    for (let i = 0, at = 0; i < u.length; i++, at += 2) {
      const base = this.#rest(this.#model.affine, alpha, u[i], steps);
      const re = base[0];
      const im = base[1];
      const qRe = alpha * (alpha - 1) - u[i] * u[i];
      const qIm = u[i] * (2 * alpha - 1);
      const overRe = qRe / (qRe * qRe + qIm * qIm);
      const overIm = -qIm / (qRe * qRe + qIm * qIm);
      out[at] = re - shift;
      out[at + 1] = im;
      out[column + at] = overRe;
      out[column + at + 1] = overIm;
      for (let n = 0; n < nudges.length; n++) {
        const { affine, step, to } = nudges[n];
        const moved = this.#rest(affine, alpha, u[i], steps);
        const a = (moved[0] - re) / step;
        const b = (moved[1] - im) / step;
        out[to * column + at] = a * overRe - b * overIm;
        out[to * column + at + 1] = a * overIm + b * overRe;
      }
    }
  }

  /** ln M without the Heston factors or, given steps, all of it. */
  #rest(affine: Affine, alpha: number, u: number, steps: number[] | null): Float64Array {
    if (steps) return solveRiccati(affine, alpha, u, steps);
    const exponent = this.#exponent;
    if (affine.variance[0] === 0 && affine.jumps.length === 0) return NOTHING;
    slopes(affine, alpha, u, exponent);
    exponent[0] *= this.#maturity;
    exponent[1] *= this.#maturity;
    return exponent;
  }

  #gradientOf(): Gradient {
    if (this.#gradient) return this.#gradient;
    const values = this.#values as Values;
    const { affine, hestons } = this.#model;
    const nudges = this.kind.parameters.map((name, p): Nudge => {
      const moved = nudged(this.kind, values, name, NUDGE);
      return { ...variantOf(this.affineAt(moved)), step: moved[name] - values[name], to: p + 2 };
    });
    // The closed form has no gradient where a factor has no shocks.
    if (!hestons?.every(({ xi }) => xi > 0) || nudges.some((nudge) => !nudge.hestons))
      return (this.#gradient = { nudges, chain: null });
    const chain = hestons.map((heston, j) => {
      const links: Link[] = [];
      for (const { hestons: moved, step, to } of nudges)
        HESTON_PARAMETERS.forEach((name, h) => {
          const slope = ((moved as HestonModel[])[j][name] - heston[name]) / step;
          if (Math.abs(slope * step) > ROUNDING * Math.abs(heston[name]))
            links.push({ from: h + 2, to, slope });
        });
      return links;
    });
    return (this.#gradient = { nudges: nudges.filter((nudge) => !hasSameRest(nudge.affine, affine)), chain });
  }
}

/** An affine model for the Fourier pricer. `fineness` divides the steps, where there is no closed form. */
export function affineModel(
  kind: Searchable<string>,
  affineAt: (values: Values) => Affine,
  fineness = 1,
): FourierModel<string> {
  return { ...kind, createTransform: (points) => new AffineTransform(kind, affineAt, fineness, points) };
}
