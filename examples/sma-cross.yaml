# Does a moving-average rule time the S&P 500, or only ride it?
# Run it with: calfarm run examples/sma-cross.yaml
study: sma-cross
name: S&P 500 moving averages
data: ../node_modules/vega-datasets/data/sp500-2000.csv
params:
  fast: { from: 5, to: 100, step: 5 }
  # Cells where fast is not below slow are left out.
  slow: { from: 20, to: 250, step: 10 }
  # Each cost is judged by itself.
  costBps: [2, 20]
  # Before 2014 many of this file's opens only repeat the previous close.
  fill: close
