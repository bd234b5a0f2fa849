# A link of unknown form, by the second case of appendix 4: each parameter is raised to
# 1 / its exponent, and the wear's own figures are not known.
title: Ring gap
simulated: true
situation: 3
limit: 0.5
parameters:
  blowby: {exponent: 1.5}
  oil: {exponent: 1.5}
link: {form: powers}
pairs: pairs.csv
readings: readings.csv
