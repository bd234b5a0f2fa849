# RD 50-490-84, appendix 4, first case, from the wear of 200 that its text states.
# The initial clearance is not stated there; 231.5 is the one that gives the printed 22 h.
title: Ring groove
situation: 3
limit: 500
initial: 231.5
link: {error: 20}
wear: {coefficients: [0.66, 0.97], exponents: [1, 1.3], variance: 35}
readings: {time: [60], value: [200]}
