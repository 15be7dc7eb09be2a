// Written by `npm run types`. Do not edit.
import { CashDividend, ModelText } from './shared.js';
import { Random } from './index.js';

interface ScalarSearch {
  low: number;
  high: number;
  /** Absolute, in x; 1e-10 of the interval by default. Rounding adds about 1e-8 of |x| at a smooth minimum. */
  tolerance?: number;
  /** For several local minima: look at this many even steps first, and search around the lowest. */
  scanSteps?: number;
}
interface ScalarMinimum {
  x: number;
  value: number;
  /** The bound that x equals exactly, if any. */
  bound: 'low' | 'high' | null;
  evaluations: number;
}
type ScalarFunction = (x: number) => number;
/** The minimum of f on [low, high], bounds included. NaN counts as infinitely high. */
declare function minimizeScalar(f: ScalarFunction, search: ScalarSearch): ScalarMinimum;

interface Linearization {
  residuals: Float64Array;
  /** One row of derivatives per residual. */
  jacobian: Float64Array;
  /** Where each residual depends on a few neighbouring coordinates: its row holds only those, from this one. */
  starts?: ArrayLike<number>;
}
/** Coordinates should be of one scale, such as logarithms, since all are damped alike. */
interface LeastSquaresProblem {
  /** A point with a residual or derivative that is not finite is stepped back from. */
  linearize(x: readonly number[]): Linearization;
  low: readonly number[];
  high: readonly number[];
  /** The most that one step may move a coordinate. */
  longestStep?: number;
  maxIterations?: number;
  /** The search ends once a step promises less than this share of the sum of squares. 1e-10 by default. */
  leastGain?: number;
}
interface LeastSquaresFit {
  x: number[];
  /** Infinite if the start itself has no value. */
  sumOfSquares: number;
  /** Trial steps, taken or not. */
  iterations: number;
  converged: boolean;
}
/**
 * Minimises a sum of squares within bounds. The damping follows Nielsen (Madsen, Nielsen and Tingleff,
 * "Methods for Non-Linear Least Squares Problems").
 */
declare function levenbergMarquardt(problem: LeastSquaresProblem, start: readonly number[]): LeastSquaresFit;

interface SimplexSearch {
  start: number[];
  /** The first simplex's extent along each axis. */
  steps: number[];
  /** The search ends when the simplex's values lie this close together. */
  tolerance: number;
}
interface Vertex {
  position: number[];
  value: number;
}
/**
 * A local minimum without derivatives (Nelder and Mead, "A Simplex Method for Function Minimization").
 * NaN counts as infinitely high. A simplex can collapse at a kink, so it starts afresh until that gains nothing.
 */
declare function nelderMead(f: (position: number[]) => number, search: SimplexSearch): Vertex;

declare function mean(values: ArrayLike<number>): number;
/** With divisor n − 1. For divisor n use `centralMoment(values, 2)`. */
declare function variance(values: ArrayLike<number>): number;
/** With divisor n − 1. */
declare function standardDeviation(values: ArrayLike<number>): number;
/** The plain moment ratio, with no correction for small samples. Null for constant values. */
declare function skewness(values: ArrayLike<number>): number | null;
/** The plain moment ratio, which is 3 for a normal law. Null for constant values. */
declare function kurtosis(values: ArrayLike<number>): number | null;
/** Interpolates linearly between the sorted values: definition 7 of Hyndman and Fan, and NumPy's default. */
declare function quantile(values: ArrayLike<number>, probability: number): number;

type OptionType = 'call' | 'put';
/** A European option, and the market to its expiry. */
interface EuropeanOption {
  type: OptionType;
  strike: number;
  /** In years. */
  maturity: number;
  forward: number;
  /** Today's value of 1 paid at expiry. */
  discount: number;
}
declare function blackScholesPrice(option: EuropeanOption, volatility: number): number;
/** The price's derivative by the volatility. */
declare function blackScholesVega(option: EuropeanOption, volatility: number): number;

/** An option that may be exercised at any time. Its forward and discount imply a steady rate and dividend yield. */
interface AmericanOption extends EuropeanOption {
  spot: number;
  /** The forward allows for these, and the yield is what it leaves. The volatility is that of the spot without them. */
  dividends?: readonly CashDividend[];
}
/** The Black-Scholes price with early exercise. */
declare function americanPrice(option: AmericanOption, volatility: number): number;

/** Many volatilities at once, which is faster than one by one, as four are found side by side. */
declare function americanImpliedVolatilities(
  options: readonly AmericanOption[],
  prices: ArrayLike<number>,
): (number | null)[];
/**
 * The volatility at which an American option is worth `price`, to 0.02 points. Null unless the price lies strictly
 * between the no-arbitrage bounds: an option that is worth no more than its exercise says nothing of its volatility.
 */
declare function americanImpliedVolatility(option: AmericanOption, price: number): number | null;

/**
 * The Black-Scholes volatility that gives `price`. Null unless the price lies strictly between the
 * no-arbitrage bounds. Pass the out-of-the-money option where you can: an intrinsic value hides digits.
 */
declare function impliedVolatility(option: EuropeanOption, price: number): number | null;

declare function normalPdf(x: number): number;
/** Φ(x), with full relative accuracy in the lower tail. Take the upper tail as Φ(−x). */
declare function normalCdf(x: number): number;
/** Φ⁻¹(p), which is infinite at 0 and 1. */
declare function normalQuantile(p: number): number;

/**
 * x to the power y, within an ulp or so, and with the same bits on every version of Node.js. `**` and
 * `Math.pow` give these bits up to Node 22, and those of the system's C library from Node 24 on.
 */
declare function pow(x: number, y: number): number;

/** dX = rate·(mean − X)dt + sigma·dW. */
interface OuProcess {
  mean: number;
  rate: number;
  sigma: number;
}
interface OuSimulation {
  start: number;
  /** The time from each value to the next. */
  steps: ArrayLike<number>;
  scheme: 'exact' | 'euler';
  /** The standard deviation of an independent error added to each value. None by default. */
  observationNoise?: number;
}
/** The start and one value per step. The same stream gives the same path under any observation noise. */
declare function simulateOu(process: OuProcess, simulation: OuSimulation, random: Random): Float64Array;

interface OuFitOptions {
  /** The time between values: one number, or one for each gap. */
  dt: number | Float64Array;
  estimateNoise?: boolean;
}
interface OuFit extends OuProcess {
  /** They allow for fat tails. Null where the likelihood is too flat to give them. */
  errors: OuProcess | null;
  /** The rate's error over what it would be for normal shocks: 1 or more. */
  widening: number;
  /** A standard deviation. 0 unless it is estimated. */
  observationNoise: number;
  logLikelihood: number;
  /** Twice the log likelihood gained over rate 0, a random walk with drift. */
  likelihoodRatio: number;
}
/** Why a series has no fit, as a sentence. */
interface NoOuFit {
  reason: string;
  /** Whether the search ended at rate 0, a random walk. */
  wanders?: boolean;
}
/** Maximum likelihood, conditional on the first value. */
declare function fitOu(values: Float64Array, { dt, estimateNoise }: OuFitOptions): OuFit | NoOuFit;

/** An exact fraction in lowest terms, with a positive denominator. */
declare class Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
  constructor(numerator: bigint | number, denominator?: bigint | number);
  plus({ numerator, denominator }: Rational): Rational;
  minus({ numerator, denominator }: Rational): Rational;
  times({ numerator, denominator }: Rational): Rational;
  over({ numerator, denominator }: Rational): Rational;
  /** Divides in whole numbers first, as either part alone can be too large for a double. */
  toNumber(): number;
}
/**
 * (KᵀK)⁻¹ in exact fractions, where K has the rows (1, t, …, t^degree) for t = 1..window.
 * The least-squares coefficients of values s are this matrix times (Σs, Σt·s, …, Σt^degree·s).
 */
declare function inverseNormalMatrix(window: number, degree: number): Rational[][];

interface PolynomialFit {
  /** Of the ascending powers of x. */
  coefficients: number[];
  /** They assume independent residuals. Null when there are no more points than coefficients. */
  standardErrors: number[] | null;
  residualSumOfSquares: number;
  /** Null when y is constant. */
  rSquared: number | null;
  /** The fitted curve. More accurate than a sum over `coefficients`, whose terms cancel. */
  at(x: number): number;
}
/** The least-squares polynomial through the points (x, y). */
declare function fitPolynomial(x: ArrayLike<number>, y: ArrayLike<number>, degree: number): PolynomialFit;

/** Options of one expiry. */
interface Strip {
  maturity: number;
  /** ln(strike/forward) */
  logStrikes: ArrayLike<number>;
}
/** One expiry's quotes. */
interface QuotedSmile extends Strip {
  volatilities: ArrayLike<number>;
  /** What each quote's error is multiplied by in a fit. 1 by default. */
  weights?: ArrayLike<number> | null;
}

/** What a calibration searches. */
interface Searchable<Name extends string> {
  /** In the order of a gradient's entries. */
  parameters: readonly Name[];
  /** A parameter with a positive lower bound is searched in its logarithm. */
  bounds: Record<Name, readonly [low: number, high: number]>;
  /** Any other that has a unit is searched evenly up to that size, and in its logarithm beyond. */
  units?: Partial<Record<Name, number>>;
}
/** Draws a fit towards given values. Moving a parameter by its own size adds about `weight`² to the sum of squares. */
interface Pull<Name extends string> {
  towards: Partial<Record<Name, number>>;
  weight: number;
}
/**
 * Makes a condition such as ξ ≤ √(2κθ) a plain bound, by measuring one free parameter against its limit, which
 * is a product of powers of the others.
 */
interface Tie<Name extends string> {
  name: Name;
  side: 'below' | 'above';
  limit(model: Record<Name, number>): number;
  powers: Partial<Record<Name, number>>;
}
interface Restrictions<Name extends string> {
  /** These keep their values, and are left out of the search. */
  fixed?: Partial<Record<Name, number>>;
  tie?: Tie<Name>;
  pull?: Pull<Name>;
}

interface SurfaceFit<Name extends string> {
  model: Record<Name, number>;
  /** Of the implied volatilities' weighted errors. Infinite if the start could not be priced. */
  sumOfSquares: number;
  /** What a pull added to that in the search. */
  pulled: number;
  iterations: number;
  converged: boolean;
  /** The parameters that ended on a bound of the search. */
  onBound: Name[];
}
interface SearchOptions<Name extends string> {
  /** In place of the calibration's own. */
  errors?(model: Record<Name, number>): Linearization;
  leastGain?: number;
  maxIterations?: number;
}
/** Least squares on the implied volatilities of a surface, however the model is priced. */
declare abstract class SurfaceCalibration<Name extends string> {
  protected readonly kind: Searchable<Name>;
  protected readonly smiles: readonly QuotedSmile[];
  readonly quoteCount: number;
  constructor(kind: Searchable<Name>, smiles: readonly QuotedSmile[]);
  /** Model less quoted volatility, times the quote's weight, with the derivatives by the model's parameters. */
  abstract errors(model: Record<Name, number>): Linearization;
  /** Turns the model's volatilities and their derivatives into `errors`, in place. */
  protected weigh(residuals: Float64Array, jacobian?: Float64Array): Linearization;
  protected search(
    start: Record<Name, number>,
    restrictions: Restrictions<Name>,
    { errors, ...limits }?: SearchOptions<Name>,
  ): SurfaceFit<Name>;
  protected boundsReached(model: Record<Name, number>, restrictions: Restrictions<Name>): Name[];
  /**
   * Each parameter's standard error if every weighted quote had an independent error of 1: the roots of the
   * diagonal of (JᵀJ)⁻¹. Huge or infinite for a parameter that the quotes leave free, and 0 for a fixed one.
   */
  sensitivities(
    model: Record<Name, number>,
    { fixed }?: Pick<Restrictions<Name>, 'fixed'>,
  ): Record<Name, number>;
}

/** The line z = alpha + iu. */
interface Contour {
  alpha: number;
  /** Subtracted from ln M, to keep M within the range of a double. */
  shift: number;
  withGradient: boolean;
}
/** M(z) = E[(S_T/F)^z], the characteristic function at −iz, for one model and maturity at a time. */
interface Transform<Name extends string> {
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
interface FourierModel<Name extends string> extends Searchable<Name> {
  /** `points` is how many values of u each call of `sample` gets. */
  createTransform(points: number): Transform<Name>;
}

/** For any model with a characteristic function. */
declare class FourierCalibration<Name extends string> extends SurfaceCalibration<Name> {
  #private;
  constructor(kind: FourierModel<Name>, smiles: readonly QuotedSmile[]);
  errors(model: Record<Name, number>): Linearization;
}

/** dS/S = (r − q)dt + √V dW₁ and dV = κ(θ − V)dt + ξ√V dW₂, with corr(dW₁, dW₂) = ρ. Time is in years. */
interface HestonModel {
  v0: number;
  kappa: number;
  theta: number;
  xi: number;
  rho: number;
}
/**
 * Heston with jumps (Bates, "Jumps and Stochastic Volatility"). They come `jumpRate` times a year, ln(1 + jump)
 * is normal with mean `jumpMean` and deviation `jumpVol`, and the drift makes up for their mean.
 */
interface BatesModel extends HestonModel {
  jumpRate: number;
  jumpMean: number;
  jumpVol: number;
}

type HestonFit = SurfaceFit<keyof HestonModel>;
type BatesFit = SurfaceFit<keyof BatesModel>;
interface FitOptions<Model> {
  /** Keeps 2κθ ≥ ξ². */
  feller?: boolean;
  /** These parameters keep their values, whatever the start's are. */
  fixed?: Partial<Model>;
  pull?: Pull<keyof Model & string>;
}
/** For a model with Heston's variance, among whose parameters are Heston's five. */
declare class VarianceCalibration<Name extends string> extends FourierCalibration<Name> {
  /** One local search. */
  fit(start: Record<Name, number>, options?: FitOptions<Record<Name, number>>): SurfaceFit<Name>;
  /** The parameters of a model that lie on a bound of such a search. */
  onBound(model: Record<Name, number>, options?: FitOptions<Record<Name, number>>): Name[];
}
/** Fits Heston to the implied volatilities of a surface, by least squares. */
declare class HestonCalibration extends VarianceCalibration<keyof HestonModel> {
  constructor(smiles: readonly QuotedSmile[]);
}
/** Fits Bates to the implied volatilities of a surface, by least squares. */
declare class BatesCalibration extends VarianceCalibration<keyof BatesModel> {
  constructor(smiles: readonly QuotedSmile[]);
}

/**
 * European options by Fourier inversion along z = α + iu (Lee, "Option Pricing by Transform
 * Methods"). With k the log strike and M the transform, the integral
 *
 *   1/π · Re ∫₀^∞ M(z)·e^(k(1 − z)) / (z(z − 1)) du
 *
 * is the call for α > 1, the put for α < 0, and the call less the forward between. All strikes share α = ½.
 * A value too small to keep its digits there gets the α of the integrand's saddle point (Lord and Kahl,
 * "Optimal Fourier Inversion in Semi-analytical Option Pricing"). No value depends on the other strikes.
 */
declare class FourierPricer<Name extends string> {
  #private;
  /** `tolerance` is about the largest error, as a share of √(forward·strike). */
  constructor(model: FourierModel<Name>, tolerance?: number);
  /** One option's price. For many strikes of one expiry, `timeValues` shares the work. */
  price(model: Record<Name, number>, option: EuropeanOption): number;
  /**
   * Undiscounted out-of-the-money prices, as shares of the forward. NaN where the integral has no value in
   * floating point. `gradients` receives each strike's derivatives by the parameters.
   */
  timeValues(
    model: Record<Name, number>,
    { maturity, logStrikes }: Strip,
    gradients?: Float64Array,
  ): Float64Array;
}

/** European options under Heston. */
declare class HestonPricer extends FourierPricer<keyof HestonModel> {
  /** `tolerance` is about the largest error, as a share of √(forward·strike). */
  constructor(tolerance?: number);
}
/** European options under Bates. */
declare class BatesPricer extends FourierPricer<keyof BatesModel> {
  /** `tolerance` is about the largest error, as a share of √(forward·strike). */
  constructor(tolerance?: number);
}

/** One expiry's total implied variance, w(k) = a + b·(ρ·(k − m) + √((k − m)² + σ²)), at k = ln(strike/forward). */
interface SviSlice {
  maturity: number;
  a: number;
  b: number;
  rho: number;
  m: number;
  sigma: number;
}
/**
 * The implied volatility at any maturity, from slices in order of maturity. Between two, total variance is
 * linear in time at each k. Before the first the smile stays as it is. After the last, total variance grows
 * at every k as it has at the money, since a smile that kept its wings would soon allow arbitrage.
 */
declare function sviVolatility(slices: readonly SviSlice[], maturity: number, logStrike: number): number;

interface SviFit {
  slices: SviSlice[];
  /** Of the implied volatilities' weighted errors. */
  sumOfSquares: number;
  /** The steps tried on all slices together, after each was fitted alone. */
  iterations: number;
}
/**
 * Fits an SVI slice to each smile, by least squares on the volatilities. The prices of `sviVolatility` are
 * then free of arbitrage at every strike and maturity. `random` draws the starts.
 */
declare function fitSvi(smiles: readonly QuotedSmile[], random?: Random): SviFit;

/** f(u) = 1 + q·u + s·u²/2, where u = x/x₀ − 1. */
interface CurveShape {
  q: number;
  s: number;
}
/** The local volatility σ(x) = σ₀·x₀·f(u) of dX = σ(X)dW. */
interface QuadraticVol extends CurveShape {
  sigma0: number;
  x0: number;
}

/** A model, and the market to one maturity. */
interface PricingProblem {
  model: QuadraticVol;
  spot: number;
  /** Continuously compounded, per year. */
  rate: number;
  /** In years. */
  maturity: number;
}

interface Valuation {
  price: number;
  delta: number;
  gamma: number;
}

interface PdeValuation extends Valuation {
  /** A cautious estimate of the price's error from the grid. */
  gridError: number;
  /** How often the domain's top had to be doubled, and how far the last doubling tried moved the price. */
  doublings: number;
  topError: number;
}
/** European options of one maturity, for a σ that is positive on (0, spot]. Strikes share the solver's work. */
declare class QuadraticVolPricer {
  #private;
  readonly problem: PricingProblem;
  constructor(problem: PricingProblem);
  /** The call follows from the put by parity, also where the price is only a local martingale. */
  value(type: OptionType, strike: number): PdeValuation;
}

/** A contract without its strike. */
interface Terms {
  /** In years. */
  maturity: number;
  type: OptionType;
  exercise?: 'european' | 'american';
  /** A level that is watched at all times, from whichever side the spot is on. */
  knockOut?: number;
  knockIn?: number;
  /** It pays on the mean of so many evenly spaced prices, the last at maturity. */
  fixings?: number;
}
interface ContractValue {
  price: number;
  /** An estimate of the most by which the price is off. */
  priceError: number;
  delta: number;
  gamma: number;
}

/** Where `low` equals `high` the parameter is held. */
interface Parameter {
  name: string;
  low: number;
  high: number;
}
type Values = Readonly<Record<string, number>>;

/** The rate and the dividend yield are continuously compounded, and 0 by default. */
interface FlatMarket {
  spot: number;
  rate?: number;
  dividend?: number;
}
interface PathRequest {
  /** The first state's start. */
  start: number;
  years: number;
  steps: number;
  paths: number;
  /** Names the random numbers: the same keys give the same paths. */
  seed: (string | number)[];
}
/** A built-in model by its name, or equations with their parameters' bounds. Throws an InputError for a fault in them. */
declare class CompiledModel {
  #private;
  /** The first is the price. */
  readonly states: string[];
  readonly parameters: Parameter[];
  constructor(model: string | ModelText);
  /** Paths with the model's own drift, by step from 0 and then by state. Each array has one value per path. */
  simulate(values: Values, { start, years, steps, paths: count, seed }: PathRequest): Float64Array[][];
  /** One contract at each strike, as model-price values it. `tolerance` is a share of the spot. */
  price(
    values: Values,
    {
      spot,
      rate,
      dividend,
      tolerance,
      ...terms
    }: FlatMarket &
      Terms & {
        tolerance?: number;
      },
    strikes: ArrayLike<number>,
  ): ContractValue[];
  /** One seeded search for the values that fit smiles of rising maturity, as a cell of surface-fit makes. */
  fitSmiles(
    smiles: readonly QuotedSmile[],
    {
      spot,
      rate,
      dividend,
      fixed,
      restart,
    }: FlatMarket & {
      fixed?: Values;
      restart?: number;
    },
  ): SurfaceFit<string>;
}

export {
  BatesCalibration,
  BatesPricer,
  CompiledModel,
  HestonCalibration,
  HestonPricer,
  QuadraticVolPricer,
  americanImpliedVolatilities,
  americanImpliedVolatility,
  americanPrice,
  blackScholesPrice,
  blackScholesVega,
  fitOu,
  fitPolynomial,
  fitSvi,
  impliedVolatility,
  inverseNormalMatrix,
  kurtosis,
  levenbergMarquardt,
  mean,
  minimizeScalar,
  nelderMead,
  normalCdf,
  normalPdf,
  normalQuantile,
  pow,
  quantile,
  simulateOu,
  skewness,
  standardDeviation,
  sviVolatility,
  variance,
};
export type {
  AmericanOption,
  BatesFit,
  BatesModel,
  ContractValue,
  EuropeanOption,
  FlatMarket,
  HestonFit,
  HestonModel,
  OuFit,
  PathRequest,
  QuadraticVol,
  QuotedSmile,
  SviFit,
  SviSlice,
  Terms,
};
