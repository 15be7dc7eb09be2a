# A million cells on 1,000 rows: about a billion steps of the filter.
# Run it with: calfarm run examples/ou-kalman-large.yaml
study: ou-kalman
name: S&P 500 mean reversion, a million cells
data:
  file: ../node_modules/vega-datasets/data/sp500-2000.csv
  from: 2016-01-12
  to: 2019-12-31
params:
  lookback: { from: 3, to: 1002 }
  sigmaO: { from: 1, to: 1000, count: 1000, scale: log }
  holdout: 252
