version: 1
name: WSDOT yellow and red flags
edition: WSDOT, SR 520 West Connection Bridge construction noise and vibration report, January 2013, section 7.2
notes: A building that is not marked as historic counts as not historic.
limits:
  - name: PPV, yellow flag
    metric: ppv
    flag: alert
    by: historic
    limit: {yes: 0.12 in/s, no: 0.40 in/s}
    action: change the method of work
  - name: PPV, red flag
    metric: ppv
    flag: stop
    by: historic
    limit: {yes: 0.30 in/s, no: 0.50 in/s}
    action: stop work and inspect the building
