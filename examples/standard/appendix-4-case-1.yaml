# RD 50-490-84, appendix 4, first case, with its figures, in micrometres and hours.
# Its regression gives a wear of 224.4, where the text has 200.
# The initial clearance is not stated there; 231.5 is the one that gives the printed 22 h.
title: Ring groove
situation: 3
limit: 500
initial: 231.5
parameters: [G, V]
link:
  exponents: {value: 1.3, G: 1.81, V: 1}
  coefficients: {G: 2.43, V: 0.03}
  constant: 4.58
  error: 20
wear: {coefficients: [0.66, 0.97], exponents: [1, 1.3], variance: 35}
readings: {time: [60], G: [280], V: [170]}
