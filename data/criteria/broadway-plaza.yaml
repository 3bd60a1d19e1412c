version: 1
name: Hearing conservation, 75 dBA for 8 hours
edition: US EPA (1978), as applied in the Broadway Plaza construction noise study of January 1982, section 3.2
notes: The loudest eight hours of any day, outdoors and whatever the use, with each machine spread over its location.
limits:
  - metric: leq-8h
    position: mean
    limit: 75 dBA
