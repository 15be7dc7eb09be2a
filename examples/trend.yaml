# Does a polynomial through recent log prices forecast the S&P 500 a month ahead better than today's price?
study: trend
name: S&P 500 trends
data: { file: ../node_modules/vega-datasets/data/sp500-2000.csv, to: 2019-12-31 }
params:
  scoreRows: 504 # forecast each day of the last two years
  horizon: 21
  degree: { from: 0, to: 3 }
  window: { from: 20, to: 500, step: 20 }
