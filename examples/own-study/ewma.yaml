# A study of your own. Run it with:
#   calfarm run examples/own-study/ewma.yaml --study examples/own-study/ewma.ts
study: ewma
name: S&P 500 variance forecast
data: ../../node_modules/vega-datasets/data/sp500-2000.csv
params:
  shrink: { from: 0, to: 0.4, step: 0.02 }
  decay: { from: 0.8, to: 0.99, step: 0.005 }
