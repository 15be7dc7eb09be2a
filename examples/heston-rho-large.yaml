# The grid of "Stochastic approaches to asset price analysis": 2,001 values of rho on three years of prices.
# Its interval is no narrower than that of heston-rho.yaml: the data, not the grid, limit what is known.
study: heston-rho
name: S&P 500 leverage, fine grid
data: { file: ../node_modules/vega-datasets/data/sp500-2000.csv, from: 2016-01-01, to: 2018-12-31 }
params:
  replicate: { from: 1, to: 4 } # the paper scores one path; four show how much of that score is luck
  rho: { from: -1, to: 1, step: 0.001 }
