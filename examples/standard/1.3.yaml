# x = a y, where the mean of y is a cubic: run-in, steady wear, then faster wear.
title: Ring gap
simulated: true
situation: 1.3
limit: 0.5
parameters: [oil]
link: {a: 0.0025, error: 0.012}
readings:
  time: [0, 200, 400, 600, 800, 1000, 1200, 1400, 1600, 1800, 2000, 2200, 2400, 2600, 2800, 3000]
  oil: [20.0, 24.6, 29.0, 33.0, 37.0, 40.9, 45.1, 49.4, 53.7, 57.6, 62.2, 66.7, 72.2, 77.7, 84.3, 91.3]
