version: 1
name: By-law of an imaginary town
edition: First
periods:
  working hours: [Mon-Fri 07:00-19:00]
groups:
  commercial: [office]
limits:
  - metric: leq-1h
    position: worst
    period: working hours
    limit: {residential: 75 dBA, commercial: 80 dBA}
    action: a permit is needed
  - metric: lmax
    period: night
    limit: 70 dBA
