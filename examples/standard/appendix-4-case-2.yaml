# RD 50-490-84, appendix 4, second case: the link is the printed one, and the wear's figures are
# not known. The text has no table of readings, so these are simulated.
# The initial clearance is not stated there; 231.5 is the one that gives the printed 22 h.
title: Ring groove
simulated: true
situation: 3
limit: 500
initial: 231.5
parameters: [G, V]
link:
  exponents: {value: 1.3, G: 1.81, V: 1}
  coefficients: {G: 2.43, V: 0.03}
  constant: 4.58
  error: 20
readings:
  time: [0, 4, 8, 12, 16, 20, 24, 28, 32, 36, 40]
  G: [0.0, 3.7, 9.6, 15.8, 24.8, 35.5, 43.3, 52.8, 63.7, 75.2, 87.8]
  V: [120.0, 128.1, 132.8, 136.8, 143.0, 148.7, 149.6, 163.2, 169.2, 172.5, 180.0]
