version: 1
name: Caltrans vibration damage criteria
edition: Caltrans, Transportation and Construction Vibration Guidance Manual (2013); the figures are partly second-hand
notes: >-
  Only single events, such as a blast or a dropped weight, are transient; pile driving and breaking are continuous.
  FTA's category IV counts as extremely fragile, and III as fragile. A historic building with no category counts as historic.
groups:
  extremely-fragile: [IV]
  fragile: [III]
limits:
  - name: Continuous PPV for damage
    metric: ppv
    machines: continuous
    by: category
    limit: {extremely-fragile: 0.08 in/s, fragile: 0.1 in/s, historic: 0.25 in/s, older-residential: 0.3 in/s, new-residential: 0.5 in/s, modern-commercial: 0.5 in/s}
  - name: Transient PPV for damage
    metric: ppv
    machines: transient
    by: category
    limit: {extremely-fragile: 0.12 in/s, fragile: 0.2 in/s, historic: 0.5 in/s, older-residential: 0.5 in/s, new-residential: 1.0 in/s, modern-commercial: 2.0 in/s}
