# Heston, Bates and SVI fitted to the same 40 implied volatilities, from four starts each.
# Run it with: calfarm run examples/surface-fit.yaml
study: surface-fit
name: Three models of a simulated surface
# An exchange's or a vendor's chain can stand here as it was downloaded.
# With several quote dates in the file, each day is fitted and the report shows their history.
data: data/heston-surface.csv
params:
  model: [heston, bates, svi]
  restart: { from: 1, to: 4 }
