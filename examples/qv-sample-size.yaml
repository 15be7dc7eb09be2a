# How many prices does a fit need? Simulate paths from a known curve, thin each one, and fit it again.
study: qv-sample-size
name: Fit error by sample size
params:
  # The truth: σ(x) = sigma0 · x0 · (1 + q·u + s·u²/2), with u = x/x0 − 1.
  sigma0: 0.2
  q: 1
  s: 2
  x0: 20
  years: 2
  replicate: { from: 1, to: 24 } # one path each
  samples: [64, 256, 1024, 4096, 16384, 65536] # each must divide the path's 65,536 steps
