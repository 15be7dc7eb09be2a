# Holds the recent winners among five simulated shares, three of which have trends.
# Run it with: calfarm run examples/rotation.yaml
study: rotation
name: Momentum among five shares
data: data/five-shares.csv
params:
  lookback: { from: 10, to: 120, step: 10 }
  top: [1, 2]
  every: [1, 5, 10, 21]
  costBps: 5
