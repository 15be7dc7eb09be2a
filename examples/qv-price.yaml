# The smile that a price history implies: fit a volatility curve to the S&P 500, then price puts on it.
# To price on a curve of your own, drop `data` and give sigma0, q, s and x0.
study: qv-price
name: S&P 500 smile from its history
data:
  file: ../node_modules/vega-datasets/data/sp500-2000.csv
  from: 2011-01-01
  to: 2014-12-31 # the last close, 2,059, is the spot
params:
  rate: 0.01
  maturity: [0.25, 0.5, 1] # years
  type: put
  strike: { from: 1700, to: 2400, step: 25 }
