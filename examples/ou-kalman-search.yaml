# 2,000 of some millions of cells: the best Sharpe ratio with a drawdown under 20%, on the S&P 500.
# Run it with: calfarm run examples/ou-kalman-search.yaml
study: ou-kalman
name: S&P 500 mean reversion, searched
data:
  file: ../node_modules/vega-datasets/data/sp500-2000.csv
  from: 2015-01-01
  to: 2019-12-31
params:
  refit: [rolling, once]
  minRate: { from: 0.001, to: 1, count: 100, scale: log }
  # Rounded to whole numbers.
  lookback: { from: 5, to: 250, count: 40, scale: log }
  sigmaO: { from: 1, to: 1000, count: 1000, scale: log }
  holdout: 252
  costBps: 1
# The half-life at the slowest rate must be at most two lookbacks.
where: 0.69 / minRate <= 2 * lookback
require: trainMaxDrawdown < 0.2
search: { method: adaptive, cells: 2000 }
objective: trainSharpe
