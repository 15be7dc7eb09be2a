# The 140-cell grid of "Stochastic approaches to asset price analysis", on the S&P 500.
# Run it with: calfarm run examples/ou-kalman.yaml
study: ou-kalman
name: S&P 500 mean reversion
data:
  file: ../node_modules/vega-datasets/data/sp500-2000.csv
  # Before 2014 many of this file's opens only repeat the previous close.
  from: 2015-01-01
  to: 2019-12-31
params:
  # How many past opens each fit uses.
  lookback: { from: 20, to: 200, step: 30 }
  # The noise in an open, in index points. A day's move is about 20.
  sigmaO: { from: 1, to: 1000, count: 20, scale: log }
  # The last year plays no part in choosing the best cell.
  holdout: 252
