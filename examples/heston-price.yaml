# One-week calls under Heston: the polynomial expansion at three orders, beside Fourier prices.
# The model is the example of the lectures "Polynomial models and polynomial expansion methods".
# Run it with: calfarm run examples/heston-price.yaml
study: heston-price
name: One-week Heston calls
params:
  spot: 164.02
  rate: 0.03
  # Variances are per year: 0.04 is a volatility of 20%.
  v0: 0.04
  kappa: 1
  theta: 0.04
  xi: 0.2
  rho: -0.8
  # Try 1, to see the expansion struggle.
  maturity: 0.01923
  order: [4, 6, 8]
  strike: { from: 156, to: 172, step: 0.5 }
