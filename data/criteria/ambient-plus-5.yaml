version: 1
name: Ambient level plus 5 dB
edition: Queensland Department of Transport and Main Roads, draft code of 2009, as given in Roberts
notes: >-
  The work's own 15-minute Leq, with each machine at its loudest place, may be 5 dB over the Leq measured before the work
  in the same period. The ambient level is not added to the work's.
periods:
  day: daily 07:00-18:00
  evening: daily 18:00-22:00
  night: daily 22:00-07:00
limits:
  - metric: leq-15min
    position: worst
    period: [day, evening, night]
    limit: ambient + 5 dB
