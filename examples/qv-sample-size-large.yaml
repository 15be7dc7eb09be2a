# One path of 2²³ steps, fitted at every power of two from 2⁶ to 2²³ samples.
study: qv-sample-size
name: One path of eight million steps
params:
  sigma0: 0.2
  q: 1
  s: 2
  x0: 20
  steps: 8388608
  criterion: variation
  samples: { from: 64, to: 8388608, count: 18, scale: log }
