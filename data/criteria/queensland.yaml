version: 1
name: Queensland construction noise code
edition: Queensland Department of Transport and Main Roads, draft code of 2009, as given in Roberts, tables 1 and 2
notes: >-
  Levels are 15-minute Leq at homes, with each machine at its loudest place. The duration is that of the whole job, unless it is set.
  In standard hours, medium and long work may be 10 dB over the daytime limit, and short work has no limit.
  The limits are not raised for a high ambient level; ambient-plus-5 is the code's relative criterion.
  Each listed type of machine also has a limit on its own Lmax at 15 m.
durations: {short: 14 days, medium: 20 weeks, long: 18 months}
periods:
  standard hours: [Mon-Fri 07:00-18:00, Sat 07:00-13:00]
  day: [Sat 13:00-18:00, Sun 07:00-18:00]
  evening: daily 18:00-22:00
  night: daily 22:00-07:00
limits:
  - metric: leq-15min
    position: worst
    by: [use, period, duration]
    limit:
      residential:
        standard hours: {short: none, medium: 70 dBA, long: 65 dBA}
        day: {short: 65 dBA, medium: 60 dBA, long: 55 dBA}
        evening: {short: 60 dBA, medium: 55 dBA, long: 50 dBA}
        night: 45 dBA
      commercial: none
      industrial: none
  - metric: emission
    at: 15 m
    by: type
    limit:
      blasting: 94 dBA
      crane: 85 dBA
      dozer: 87 dBA
      impact-pile-driver: 95 dBA
      rock-drill: 85 dBA
      dump-truck: 84 dBA
      excavator: 83 dBA
      hoe-ram: 89 dBA
      front-end-loader: 80 dBA
      grader: 85 dBA
groups:
  crane: [derrick-crane, installation-crane]
  dozer: [large-bulldozer, small-bulldozer]
  impact-pile-driver: [impact-pile-driver-upper]
  excavator: [excavator-on-stockpile]
  front-end-loader: [loader-driving]
