# Do the S&P 500's fat tails come from jumps, or from a volatility that moves?
study: model-fit
name: Three models of the S&P 500
data: { file: ../node_modules/vega-datasets/data/sp500-2000.csv, from: 2015, to: 2019 }
models:
  log-vol: # the volatility exp(h) is hidden, and starts from its long-run law
    equations: |
      dS = mu*S*dt + exp(h)*S*dW1
      dh = kappa*(theta - h)*dt + xi*dW2
      dW1*dW2 = rho*dt
    parameters: { mu: [-1, 1], kappa: [0.1, 50], theta: [-4, 0], xi: [0.1, 10], rho: [-0.99, 0.99] }
params:
  model: [log-vol, merton, gbm] # `calfarm models` lists the built-in ones
  restart: [1, 2]
