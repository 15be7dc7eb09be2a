# How many months of a short rate does it take to know how fast it reverts?
study: model-sample-size
name: The bias of a speed of reversion
params:
  model: cir
  kappa: 0.5
  theta: 5
  sigma: 0.7
  periodsPerYear: 12
  rows: [120, 240, 480, 960]
  replicate: { from: 1, to: 50 }
