# As 2.1, but the gap was measured only twice on each engine, between the readings of blow-by.
# few_direct works in 2.2, 2.3 and 3 too.
title: Ring gap
simulated: true
situation: 2.1
limit: 0.5
parameters:
  blowby: {exponent: 1.5}
link: {beta: 1.5, few_direct: true}
pairs: few-direct.csv
readings: readings.csv
