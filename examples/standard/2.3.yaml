# x = a1 y1 + a2 y2 + a constant, all fitted.
title: Ring gap
simulated: true
situation: 2.3
limit: 0.5
parameters:
  blowby: {exponent: 1.5}
  oil: {exponent: 1.5}
pairs: pairs.csv
readings: readings.csv
