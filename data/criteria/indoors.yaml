version: 1
name: Indoor levels by use
edition: Broadway Plaza construction noise study, January 1982, tables 2 and 3 (after ASHRAE, 1970)
notes: >-
  The level outside while the machines work, each spread over its location, less what the building takes off.
  Both tables give ranges: the least reduction is held against the upper end of the criterion.
limits:
  - name: Leq indoors
    metric: leq
    position: mean
    reduction: {theatre: 35 to 40 dB, restaurant: 10 to 25 dB, office: 20 to 30 dB, retail: 15 to 20 dB}
    limit: {theatre: 31 to 36 dBA, restaurant: 41 to 51 dBA, office: 41 to 51 dBA, retail: 46 to 56 dBA}
