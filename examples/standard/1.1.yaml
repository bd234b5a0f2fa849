# A known link x = a y^beta. Appendix 2 of RD 50-490-84 has beta = 3/2 for the MTZ-50; a is made up.
title: Ring gap
simulated: true
situation: 1.1
limit: 0.5
parameters:
  blowby: {exponent: 1.5}
link: {a: 0.002, beta: 1.5, error: 0.012}
readings: readings.csv
