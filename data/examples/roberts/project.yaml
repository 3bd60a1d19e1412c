# After Cedric Roberts, "Construction noise and vibration impact on sensitive premises": an apartment 30 m from earthworks.
# The phases are his separate cases, so they have no dates and do not add up. The hours are chosen to meet each period's limit.
version: 1
name: Earthworks beside an apartment (schematic)
crs: local
units: metric
site: {wkt: "POINT (0 0)"}
receivers:
  - {id: Apartment, wkt: "POINT (30 0)", height: 2.5 m, use: residential}
noise: {method: fta, catalogue: roberts}
vibration: {catalogue: caltrans, soil: rock}
criteria: [{name: queensland, duration: medium}, caltrans-annoyance]
grid: {cell: 2 m, margin: 160 m}

# The paper gives its wall and window at 125 Hz alone; the mass law fills the other bands.
rooms:
  - id: Bedroom
    receiver: Apartment
    facade:
      - {name: Rendered brick, area: 12 m2, reduction: {125: 33}}
      - {name: Double window, area: 1.8 m2, reduction: {125: 36}}
    surfaces:
      - {name: Ceiling and walls, area: 66.1 m2, absorption: 0.5}
      - {name: Window, area: 1.8 m2, absorption: 0.35}
      - {name: Carpet, area: 17.5 m2, absorption: 0.08}

phases:
  - name: earthworks
    hours: &hours Mon-Sun 07:00-22:00
    equipment: [{type: scraper}, {type: front-end-loader}, {type: dump-truck}, {type: dozer}, {type: excavator}]
  - name: piling
    hours: *hours
    equipment:
      - {name: Impact pile driver, vibration: {type: caltrans/impact-pile-driver, energy: 108560 J}}
  - {name: excavator, hours: *hours, equipment: [{name: Excavator on a stockpile, noise: roberts/excavator-on-stockpile}]}
  - {name: loader, hours: *hours, equipment: [{name: Loader driving, noise: roberts/loader-driving}]}
  - {name: scraper, hours: *hours, equipment: [{name: Unsilenced scraper, noise: roberts/unsilenced-scraper}]}
