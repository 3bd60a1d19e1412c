version: 1
name: FTA vibration damage criteria
edition: FTA, Transit Noise and Vibration Impact Assessment (2006), as given in WSDOT's SR 520 report, table 5-3
notes: >-
  I is reinforced concrete, steel or timber with no plaster; II engineered concrete and masonry with no plaster;
  III non-engineered timber and masonry; IV extremely susceptible to damage. A historic building with no category counts as IV.
groups:
  III: [fragile]
  IV: [extremely-fragile, historic]
limits:
  - name: PPV for damage
    metric: ppv
    by: category
    limit: {I: 0.5 in/s, II: 0.3 in/s, III: 0.2 in/s, IV: 0.12 in/s}
