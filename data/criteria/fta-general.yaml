version: 1
name: FTA general assessment
edition: FTA, Transit Noise and Vibration Impact Assessment, chapter 12 of the edition before 2006
notes: >-
  The two loudest machines at work run at full power for an hour, at the centre of the site (or on its centreline,
  where the site is a line), over hard ground and with nothing in the way. The project's method, usage factors,
  buildings and barriers play no part.
periods:
  day: daily 07:00-22:00
  night: daily 22:00-07:00
limits:
  - name: 1-hour Leq of the two loudest machines
    metric: leq
    method: general
    by: [period, use]
    limit:
      day: {residential: 90 dBA, commercial: 100 dBA, industrial: 100 dBA}
      night: {residential: 80 dBA, commercial: 100 dBA, industrial: 100 dBA}
