/** One expiry's total implied variance, w(k) = a + b·(ρ·(k − m) + √((k − m)² + σ²)), at k = ln(strike/forward). */
export interface SviSlice {
  maturity: number;
  a: number;
  b: number;
  rho: number;
  m: number;
  sigma: number;
}

export function totalVariance({ a, b, rho, m, sigma }: SviSlice, k: number): number {
  const x = k - m;
  return a + b * (rho * x + Math.sqrt(x * x + sigma * sigma));
}

/** Total variance at one k, with its first two derivatives. */
export interface Curve {
  w: number;
  slope: number;
  bend: number;
}

export function curveAt({ a, b, rho, m, sigma }: SviSlice, k: number): Curve {
  const x = k - m;
  const root = Math.sqrt(x * x + sigma * sigma);
  return {
    w: a + b * (rho * x + root),
    slope: b * (rho + x / root),
    bend: (b * sigma * sigma) / (root * root * root),
  };
}

/** Durrleman's g(k), which has the sign of the density: where it is negative, a butterfly costs less than 0. */
export function durrleman({ w, slope, bend }: Curve, k: number): number {
  const tilt = 1 - (k * slope) / (2 * w);
  return tilt * tilt - ((slope * slope) / 4) * (1 / w + 1 / 4) + bend / 2;
}

/**
 * The implied volatility at any maturity, from slices in order of maturity. Between two, total variance is
 * linear in time at each k. Before the first the smile stays as it is. After the last, total variance grows
 * at every k as it has at the money, since a smile that kept its wings would soon allow arbitrage.
 */
export function sviVolatility(slices: readonly SviSlice[], maturity: number, logStrike: number): number {
  const next = slices.findIndex((slice) => slice.maturity >= maturity);
  const later = slices[next < 0 ? slices.length - 1 : next];
  const variance = totalVariance(later, logStrike);
  if (next === 0) return Math.sqrt(variance / later.maturity);
  const rate =
    next < 0
      ? totalVariance(later, 0) / later.maturity
      : (variance - totalVariance(slices[next - 1], logStrike)) /
        (later.maturity - slices[next - 1].maturity);
  return Math.sqrt((variance + rate * (maturity - later.maturity)) / maturity);
}
