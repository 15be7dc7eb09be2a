# Heston fitted to 40 implied volatilities, from 16 starts, with and without the Feller condition.
# Run it with: calfarm run examples/heston-surface.yaml
study: heston-surface
name: A simulated surface
# Simulated from v0 0.03, kappa 2.5, theta 0.055, xi 0.9 and rho -0.7, with 0.2 points of noise.
# A CBOE quote table or a yfinance chain can stand here as it was downloaded.
data: data/heston-surface.csv
params:
  # true keeps the variance away from 0, at a cost in fit that the report shows.
  feller: [false, true]
  restart: { from: 1, to: 16 }
