# Section 3.3: any monotone link, and an exponent for each parameter, here from the readings.
title: Ring gap
simulated: true
situation: 3.3
limit: 0.5
parameters: [blowby, oil]
link: {formula: 0.00089 * blowby * sqrt(oil), error: 0.012}
readings: readings.csv
