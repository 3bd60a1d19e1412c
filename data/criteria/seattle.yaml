version: 1
name: Seattle noise ordinance
edition: Seattle Municipal Code 25.08.410 to .425, as given in WSDOT's SR 520 report of January 2013, section 4
notes: >-
  Levels are 1-hour Leq, with each machine at its loudest place, as it may stay there for an hour, and no nearer than 50 ft.
  The ordinance measures at the property line, which is nearer than a façade: put a receiver there.
  Impact equipment may reach 90 dBA continuously, 93 for 30 minutes, 96 for 15 or 99 for 7.5; all four are an hour's Leq of 90,
  and nothing may pass 99. Outside its own hours it counts as any other machine.
options:
  source_district: residential
periods:
  day: [Mon-Fri 07:00-22:00, Sat-Sun 09:00-22:00]
  night: [daily 22:00-07:00, Sat-Sun 07:00-09:00]
  impact hours: [Mon-Fri 08:00-17:00, Sat-Sun 09:00-17:00]
  outside impact hours: [Mon-Fri 07:00-08:00, daily 17:00-22:00]
# A machine's own "kind" overrides these. Any other is site equipment, with the full allowance.
kinds:
  heavy: []
  portable: [chain-saw, circular-saw, saw, cutting-machine, stone-polisher]
  maintenance: []
limits:
  - &hourly
    name: 1-hour Leq of site equipment
    metric: leq-1h
    position: worst
    nearest: 50 ft
    period: day
    machines: non-impact
    by: [source_district, district]
    limit:
      residential: {residential: 55 dBA, commercial: 57 dBA, industrial: 60 dBA}
      commercial: {residential: 57 dBA, commercial: 60 dBA, industrial: 65 dBA}
      industrial: {residential: 60 dBA, commercial: 65 dBA, industrial: 70 dBA}
    add: 25 dB
  - {<<: *hourly, name: 1-hour Leq of portable equipment, machines: portable, add: 20 dB}
  - {<<: *hourly, name: 1-hour Leq of maintenance equipment, machines: maintenance, add: 15 dB}
  - {<<: *hourly, name: 1-hour Leq with impact equipment, period: outside impact hours, machines: all, while: impact}
  - {<<: *hourly, name: 1-hour Leq, period: night, machines: all, add: -10 dB, action: a variance is needed}
  - name: 1-hour Leq of impact equipment
    metric: leq-1h
    position: worst
    nearest: 50 ft
    period: impact hours
    machines: impact
    limit: 90 dBA
  - name: Running level of impact equipment
    metric: lmax
    nearest: 50 ft
    period: impact hours
    machines: impact
    limit: 99 dBA
    action: a variance is needed
