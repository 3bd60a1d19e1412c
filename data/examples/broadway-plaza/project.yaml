# After "A Study to Minimize Noise Associated with Construction Activity" (New York, January 1982), on Broadway Plaza.
# The machines are those of its appendix B, all at one point as it has them. The places and dates are schematic.
version: 1
name: Broadway Plaza (schematic)
crs: local
units: us
site: {wkt: "POINT (0 0)"}
receivers:
  - {id: Theatre at 50 ft, wkt: "POINT (50 0)", use: theatre, <<: &street {height: 5 ft, ambient: 75 dBA}}
  - {id: Theatre at 100 ft, wkt: "POINT (100 0)", use: theatre, <<: *street}
  - {id: Theatre at 200 ft, wkt: "POINT (200 0)", use: theatre, <<: *street}
  - {id: Restaurant, wkt: "POINT (0 50)", use: restaurant, <<: *street}
  - {id: Office, wkt: "POINT (-50 0)", use: office, <<: *street}
  - {id: Shop, wkt: "POINT (0 -50)", use: retail, <<: *street}
noise: {method: fta}
criteria: [broadway-plaza, indoors, ambient-plus-5]
grid: {cell: 4 ft, height: 5 ft, margin: 300 ft}
notification: {radius: 250 ft}

phases:
  - name: I exploration
    start: 1982-01-04
    end: 1982-03-27
    hours: &shift Mon-Fri 07:00-17:00
    equipment:
      - &breaker {name: Paving breaker, count: 2, usage: 20%, height: 5 ft, noise: {level: 90 dBA, at: 50 ft}}
      - &tool {name: Pneumatic hand tool, count: 2, usage: 30%, height: 5 ft, noise: {level: 85 dBA, at: 50 ft}}
      - &backhoe {<<: *tool, name: Backhoe, count: 1, usage: 20%}
      - {<<: *backhoe, name: Drill, usage: 10%}
      - &compressors {name: Air compressor, count: 2, height: 5 ft, noise: {level: 70 dBA, at: 50 ft}}
  - name: III realignment
    start: 1982-07-05
    end: 1982-07-30
    hours: *shift
    equipment:
      - *backhoe
      - {<<: *breaker, count: 1, usage: 10%}
      - {<<: *breaker, name: Jackhammer, count: 1, usage: 10%}
      - *compressors
      - {<<: *tool, count: 5, usage: 50%}
  - name: IV diversion
    start: 1982-08-02
    end: 1982-09-10
    hours: *shift
    equipment:
      - {name: Small steam roller, usage: 20%, height: 5 ft, noise: {level: 80 dBA, at: 50 ft}}
      - *backhoe
      - {<<: *breaker, count: 1, usage: 10%}
      - *compressors
      - {name: Light compactor, usage: 10%, height: 5 ft, noise: {level: 91 dBA, at: 50 ft}}
      - {<<: *backhoe, name: Excavator, usage: 10%}
  - name: V plaza
    start: 1982-10-18
    end: 1983-07-22
    hours: *shift
    equipment:
      - {name: Front loader, usage: 30%, height: 5 ft, noise: {level: 84 dBA, at: 50 ft}}
      - {name: Repaver, usage: 10%, height: 5 ft, noise: {level: 89 dBA, at: 50 ft}}
      - {<<: *backhoe, count: 2, usage: 10%}
      - *compressors
      - {<<: *tool, usage: 20%}
