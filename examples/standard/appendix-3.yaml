# The four estimators of the exponent; the truth is 1.5. "use" names the one to work with.
title: Ring gap
simulated: true
situation: 1.1
limit: 0.5
parameters:
  blowby: {initial: 0}
link: {a: 0.002, beta: 1.5, error: 0.012}
readings: readings.csv
estimate_exponent:
  use: 3
  limit: 40  # of blow-by, at which the lives below ended
  lives: [5116, 4778, 5236, 4921, 4867, 5209, 5153, 4981, 5032, 4735, 5039, 5132]
  early: {time: 1000, values: [3.0, 4.5, 3.2, 4.2, 3.5, 4.1, 3.2, 3.6, 3.1, 4.3, 2.7, 3.0]}
  late: {time: 3000, values: [18.0, 20.8, 19.5, 19.3, 19.0, 16.4, 17.0, 18.6, 18.4, 21.5, 18.5, 17.8]}
