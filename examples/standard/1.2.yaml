# A known link x = a y + b y^beta. No exponent is given, so it comes from the readings.
title: Ring gap
simulated: true
situation: 1.2
limit: 0.5
parameters: [blowby]
link: {a: 0.006, b: 0.00016, beta: 2, error: 0.012}
readings: readings.csv
