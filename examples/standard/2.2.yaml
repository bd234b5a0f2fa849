# x = a y + b y^beta, with a and b fitted.
title: Ring gap
simulated: true
situation: 2.2
limit: 0.5
parameters:
  blowby: {exponent: 1.5}
link: {beta: 2}
pairs: pairs.csv
readings: readings.csv
