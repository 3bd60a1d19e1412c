version: 1
name: Low-frequency noise and sleep, in a described room
edition: Queensland Environmental Protection Agency, draft guideline on low-frequency noise, as given in Roberts
notes: >-
  Levels are those while the machines work, each spread over its location. LpA,LF is the A-weighted sum from 10 to 160 Hz,
  and its limits are for noise with no tone. The limit for sleep holds at night.
periods:
  day: daily 07:00-18:00
  evening: daily 18:00-22:00
  night: daily 22:00-07:00
limits:
  - metric: room-lf
    limit: {day: 25 dBA, evening: 20 dBA, night: 20 dBA}
  - name: Leq in the room, for sleep
    metric: room-leq
    period: night
    limit: 35 dBA
