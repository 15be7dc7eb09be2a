# All ten pairs of five simulated shares. Only BASE and TWIN are tied to each other.
# Run it with: calfarm run examples/pairs.yaml
study: pairs
name: Ten pairs, one of them real
data: data/five-shares.csv
params:
  window: { from: 20, to: 80, step: 20 }
  # In standard errors of the regression.
  entry: { from: 1, to: 2.5, step: 0.25 }
  costBps: 2
