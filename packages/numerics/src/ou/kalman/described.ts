// The rule as the text of "Stochastic approaches to asset price analysis" describes it.
import { fitWindows, residualOn, type Fits, type Window } from './rolling-regression.ts';
import { BASIS_POINT, noiseVariance, type Bars, type FitSettings, type Trades } from './rule.ts';

/** The maximum-likelihood Ornstein-Uhlenbeck fit of each trading row: a regression with a clamped slope. */
export function fitAsDescribed(open: Float64Array, settings: FitSettings, fits: Fits): void {
  const { warmup, lookback } = settings;
  const highest = Math.exp(-settings.minRate);
  const clampedSlope = ({ levelSquares, levelStep }: Window): number => {
    const slope = levelSquares > 0 ? 1 + levelStep / levelSquares : highest;
    return slope > highest ? highest : slope > 0 ? slope : 0;
  };
  const end = settings.refit === 'once' ? warmup + 1 : open.length;
  fitWindows(open, { start: warmup, end, lookback }, clampedSlope, fits);

  fits.slope.fill(fits.slope[warmup], end);
  fits.variance.fill(fits.variance[warmup], end);
  for (let t = end; t < open.length; t++) fits.residual[t] = residualOn(open, fits, warmup, t);
}

/** One cell. The filter's state x is carried as its distance from the open, which keeps its digits. */
export function tradeAsDescribed(
  { open, close }: Bars,
  { slope, residual, variance }: Fits,
  cell: { warmup: number; costBps: number; sigmaO: number },
  { forecast, profit }: Trades,
): void {
  const noise = noiseVariance(cell.sigmaO);
  const costRate = cell.costBps * BASIS_POINT;
  let openLessState = 0;
  let stateVariance = variance[cell.warmup];

  for (let t = cell.warmup; t < open.length; t++) {
    // Predict: x⁻ = A + B·x, P⁻ = B²P + v.
    const openLessForecast = residual[t] + slope[t] * openLessState;
    const forecastVariance = slope[t] * slope[t] * stateVariance + variance[t];
    forecast[t] = open[t] - openLessForecast;

    // Trade from open to close: long if x⁻ is above the open, else short.
    const position = 2 * Number(openLessForecast < 0) - 1;
    profit[t] = position * (close[t] - open[t]) - costRate * open[t];

    // Update: K = P⁻/(P⁻ + σ_o²), x = x⁻ + K·(o − x⁻), P = K·σ_o².
    const oneLessGain = noise / (forecastVariance + noise);
    openLessState = oneLessGain * openLessForecast;
    stateVariance = oneLessGain * forecastVariance;
  }
}
