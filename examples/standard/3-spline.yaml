# A link of unknown form, as a monotone spline.
title: Ring gap
simulated: true
situation: 3
limit: 0.5
parameters:
  blowby: {exponent: 1.5}
link: {form: spline}
pairs: pairs.csv
readings: readings.csv
