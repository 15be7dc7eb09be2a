# Puts with and without early exercise, under a model written as its equations: Heston's with crashes.
# Run it with: calfarm run examples/model-price.yaml
study: model-price
name: Puts under a model with crashes
models:
  crashes:
    equations: |
      dS = sqrt(v)*S*dW1 + S*(exp(-J) - 1)*dN
      dv = kappa*(theta - v)*dt + xi*sqrt(v)*dW2
      dW1*dW2 = rho*dt
      N ~ poisson(crashRate)
      J ~ exponential(crashSize)
    parameters:
      v0: [0.001, 1]
      kappa: [0.01, 50]
      theta: [0.001, 1]
      xi: [0.01, 5]
      rho: [-0.99, 0.99]
      crashRate: [0, 5]
      crashSize: [0.01, 1]
params:
  v0: 0.04
  kappa: 2
  theta: 0.04
  xi: 0.4
  rho: -0.6
  crashRate: 0.2
  crashSize: 0.2
  spot: 100
  rate: 0.05
  maturity: 1
  type: put
  exercise: [european, american]
  # knockOut, knockIn and fixings make barrier and Asian options.
  strike: { from: 70, to: 120, step: 2.5 }
