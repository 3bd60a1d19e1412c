version: 1
name: Caltrans vibration annoyance criteria
edition: Caltrans (2004), as given in Roberts, table 10
notes: >-
  The limit is the level that is strongly perceptible, which Roberts takes as acceptable, unless another response is set.
  Only single events, such as a blast, are transient.
options:
  response: strongly-perceptible
limits:
  - name: Continuous PPV for annoyance
    metric: ppv
    damage: false
    machines: continuous
    by: response
    limit: {barely-perceptible: 0.25 mm/s, distinctly-perceptible: 1.0 mm/s, strongly-perceptible: 2.5 mm/s, severe: 10.2 mm/s}
  - name: Transient PPV for annoyance
    metric: ppv
    damage: false
    machines: transient
    by: response
    limit: {barely-perceptible: 1 mm/s, distinctly-perceptible: 6.3 mm/s, strongly-perceptible: 22.9 mm/s, severe: 50.8 mm/s}
