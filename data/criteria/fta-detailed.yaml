version: 1
name: FTA detailed assessment
edition: FTA, Transit Noise and Vibration Impact Assessment, chapter 12 of the edition before 2006
notes: >-
  Over eight hours or a month a machine moves about, so each is spread over its location.
  Where a home's ambient Ldn is over 65 dBA, its 30-day limit is that level plus 10 dB.
  The 30-day limits for commerce and industry have no penalty for the night.
periods:
  day: daily 07:00-22:00
  night: daily 22:00-07:00
limits:
  - metric: leq-8h
    position: mean
    by: [period, use]
    limit:
      day: {residential: 80 dBA, commercial: 85 dBA, industrial: 90 dBA}
      night: {residential: 70 dBA, commercial: 85 dBA, industrial: 90 dBA}
  - metric: ldn30
    position: mean
    limit: {residential: 75 dBA, commercial: none, industrial: none}
    raise: {ambient_over: 65 dBA, plus: 10 dB}
  - metric: leq30
    position: mean
    limit: {residential: none, commercial: 80 dBA, industrial: 85 dBA}
