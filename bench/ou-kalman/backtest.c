/* The described rule across cells, for the compiler to vectorise. It divides once a row.
   peers.py builds it for this machine, with several values of LANES, and passes it the fits. */
#include <math.h>

/* Row k of `out` gets, for every cell: the train return, Sharpe ratio and drawdown, then the holdout's.
   `cells` is a multiple of LANES. */
void backtest(const double *open, const double *close, const double *slope, const double *residual,
              const double *variance, const double *sigma_o, double *out, long cells, long warmup, long split,
              long rows, double cost_rate, double periods_per_year) {
  const long edges[3] = {warmup, split, rows};
  for (long first = 0; first < cells; first += LANES) {
    double precision[LANES], scale[LANES], miss[LANES];
    for (int i = 0; i < LANES; i++) {
      precision[i] = 1 / (sigma_o[first + i] * sigma_o[first + i]);
      scale[i] = 1 / (1 - variance[warmup] * precision[i]);
      miss[i] = 0;
    }
    for (int part = 0; part < 2; part++) {
      double equity[LANES] = {0}, peak[LANES] = {0}, drawdown[LANES] = {0}, sum[LANES] = {0}, squares = 0;
      for (long t = edges[part]; t < edges[part + 1]; t++) {
        const double move = close[t] - open[t], share = move / open[t], cost = cost_rate * open[t];
        const double b = slope[t], e = residual[t], v = variance[t], base = 1 + b * b;
        squares += share * share;
        for (int i = 0; i < LANES; i++) {
          const double carry = b / scale[i];
          miss[i] = e + carry * miss[i];
          scale[i] = base + v * precision[i] - b * carry;
          const double position = miss[i] < 0 ? 1 : -1;
          equity[i] += position * move - cost;
          peak[i] = equity[i] > peak[i] ? equity[i] : peak[i];
          drawdown[i] = peak[i] - equity[i] > drawdown[i] ? peak[i] - equity[i] : drawdown[i];
          sum[i] += position * share;
        }
      }
      const double count = edges[part + 1] - edges[part];
      double *metrics = out + 3 * part * cells + first;
      for (int i = 0; i < LANES; i++) {
        const double mean = sum[i] / count;
        metrics[i] = equity[i] / open[edges[part]];
        metrics[cells + i] = (mean - cost_rate) * sqrt(periods_per_year * (count - 1) / (squares - sum[i] * mean));
        metrics[2 * cells + i] = drawdown[i] / open[edges[part]];
      }
    }
  }
}
