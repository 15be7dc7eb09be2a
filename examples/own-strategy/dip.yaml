# A strategy of your own. Run it with:
#   calfarm run examples/own-strategy/dip.yaml --study examples/own-strategy/dip.ts
study: dip
name: Buying dips in the S&P 500
data: ../../node_modules/vega-datasets/data/sp500-2000.csv
params:
  window: { from: 5, to: 40, step: 5 }
  depth: { from: 0.5, to: 3, step: 0.25 }
  costBps: 2
  fill: close
