# Four processes with the same drift: their means agree, and their noise shapes everything else.
# Run it with: calfarm run examples/diffusion-moments.yaml
study: diffusion-moments
name: Four mean-reverting diffusions
params:
  process: [square-root, jacobi, garch, ou]
  # The drift is kappa * (theta - X).
  kappa: 2
  theta: 0.3
  sigma: 0.4
  x0: 0.1
  maturity: { from: 0.1, to: 3, step: 0.1 }
