# x = a y^beta, with a fitted to engines on which both were measured.
title: Ring gap
simulated: true
situation: 2.1
limit: 0.5
parameters:
  blowby: {exponent: 1.5}
link: {beta: 1.5}
pairs: pairs.csv
readings: readings.csv
