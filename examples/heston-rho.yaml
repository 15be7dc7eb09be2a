# How strongly does the S&P 500's volatility rise when its price falls?
study: heston-rho
name: S&P 500 leverage
data: { file: ../node_modules/vega-datasets/data/sp500-2000.csv, from: 2016-01-01, to: 2018-12-31 }
params:
  # kappa, theta and xi default to their moment estimates.
  replicate: { from: 1, to: 4 } # each has its own random numbers, the same for every rho
  rho: { from: -1, to: 1, step: 0.05 }
