# How fast does a spread return to its mean? The file has a known answer, a half-life of 13.9 rows:
# it holds the closes of `calfarm simulate ou --rows 750 --mean 10 --rate 0.05 --sigma 0.3 --observation-noise 0.25`.
study: ou-fit
name: A noisy spread
data: data/noisy-spread.csv
params:
  window: [750, 600, 450, 300, 150] # the last rows to fit
  noise: [estimated, none] # ignoring the noise makes the reversion look faster than it is
