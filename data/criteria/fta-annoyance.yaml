version: 1
name: FTA vibration annoyance criteria
edition: FTA, Transit Noise and Vibration Impact Assessment (2006), chapter 8; the figures are partly second-hand
notes: >-
  Events are frequent when there are over 70 a day, occasional from 30 to 70, and infrequent under 30. Continuous sources count
  as frequent and single events, such as blasts, as infrequent, unless that is set. Shops and offices count as institutions.
  The level is that of the ground at the building's nearest point.
options:
  events: frequent
  transient_events: infrequent
groups:
  institutional: [commercial]
  sensitive: [concert-hall, studio, laboratory]
limits:
  - name: Continuous Lv for annoyance
    metric: lv
    machines: continuous
    by: [use, events]
    limit: &table
      residential: {frequent: 72 VdB, occasional: 75 VdB, infrequent: 80 VdB}
      institutional: {frequent: 75 VdB, occasional: 78 VdB, infrequent: 83 VdB}
      theatre: {frequent: 72 VdB, occasional: 80 VdB, infrequent: 80 VdB}
      sensitive: 65 VdB
      VC-A: 66 VdB
      VC-B: 60 VdB
      VC-C: 54 VdB
      VC-D: 48 VdB
      VC-E: 42 VdB
      industrial: none
  - name: Transient Lv for annoyance
    metric: lv
    machines: transient
    by: [use, transient_events]
    limit: *table
