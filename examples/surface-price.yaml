# Puts and their Greeks at maturities that are not quoted, from Heston fitted to the quotes.
# Run it with: calfarm run examples/surface-price.yaml
study: surface-price
name: Puts from a fitted surface
data: data/heston-surface.csv
params:
  # A list of models shows how far they disagree.
  model: heston
  maturity: [0.2, 0.4, 0.75]
  type: put
  strike: { from: 86, to: 114, step: 2 }
