# Quadratic local volatility with a stochastic variance, beside Heston: each one's best fit with rho held at six values.
# Run it with: calfarm run examples/quadratic-lsv.yaml
study: surface-fit
name: quadratic-lsv beside Heston
# Simulated from quadratic-lsv with v0 0.06, kappa 5, theta 0.05, xi 4, rho -0.4, q 0.2 and s -3, and noise of 0.1 points.
data: data/quadratic-lsv-surface.csv
params:
  model: [heston, quadratic-lsv]
  fixRho: { from: -0.8, to: -0.3, step: 0.1 }
