# What option quotes say about rho: Heston's best fit with rho held at each of 19 values.
# Run it with: calfarm run examples/surface-fit-profile.yaml
study: surface-fit
name: The profile of rho
# Simulated with rho -0.7.
data: data/heston-surface.csv
params:
  fixRho: { from: -0.88, to: -0.52, step: 0.02 }
  restart: [1, 2]
