# A known sum, and a parameter that falls. The link is that of the D-50 engine in appendix 2 of
# RD 50-490-84; the readings, the limit and the error are made up.
title: Engine power
simulated: true
situation: 1.4
limit: 38
direction: falling
parameters:
  advance: {exponent: 1}
  delivery: {exponent: 1}
  pressure: {exponent: 1}
link:
  coefficients: {advance: 0.156, delivery: 110.8, pressure: -0.004}
  constant: 3.836
  error: 0.3
readings:
  time: [0, 200, 400, 600, 800, 1000, 1200, 1400, 1600, 1800, 2000]
  advance: [18.00, 17.88, 17.72, 17.54, 17.36, 17.15, 17.01, 16.84, 16.67, 16.53, 16.39]
  delivery: [0.3200, 0.3187, 0.3182, 0.3168, 0.3161, 0.3149, 0.3140, 0.3132, 0.3121, 0.3113, 0.3103]
  pressure: [175.0, 174.0, 173.0, 171.9, 170.3, 169.1, 168.1, 166.6, 165.7, 164.4, 163.5]
