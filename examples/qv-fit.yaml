# How the S&P 500's volatility depended on its level over four years, as a quadratic curve.
# Each cell is one run of a particle swarm. Restarts that agree show that the optimum is not the search's luck.
study: qv-fit
name: S&P 500 volatility curve
data:
  file: ../node_modules/vega-datasets/data/sp500-2000.csv
  from: 2011-01-01
  to: 2014-12-31
params:
  criterion: likelihood # or variation, which matches the quadratic variation to the time
  restart: { from: 1, to: 32 }
