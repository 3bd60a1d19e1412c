version: 1
name: Mill Lane (fictional)
crs: EPSG:32617
units: us
catalogues: [plant.csv]
criteria: [./by-law.yaml, fta-damage, indoors]
figures: {theme: ./theme.yaml}
formats: [kmz, dxf]
site: {wkt: "POLYGON ((500000 4400000, 500020 4400000, 500020 4400020, 500000 4400020, 500000 4400000))"}
buildings:
  - id: House
    wkt: "POLYGON ((500040 4400000, 500050 4400000, 500050 4400012, 500040 4400012, 500040 4400000))"
    height: 5 m
    address: 1 Mill Lane
    use: residential
    category: III
  - id: Office
    wkt: "POLYGON ((499960 4400000, 499970 4400000, 499970 4400012, 499960 4400012, 499960 4400000))"
    height: 5 m
    use: office
    category: II
barriers: {wkt: "LINESTRING (499990 4400035, 500030 4400035)", height: 3 m}
ground: {factor: 0.5}
receivers: {file: places.geojson, crs: "EPSG:32617", height: 1.5 m, use: residential}
rooms:
  - id: Bedroom
    receiver: House
    facade: [{name: Brick, area: 12 m2, mass: 230 kg/m2}]
    surfaces: [{name: Walls, area: 60 m2, absorption: 0.3}]
grid: {cell: 20 m, margin: 60 m}
contours: {noise: [60, 70]}
survey: {ppv: 0.12 in/s, distance: 40 m}
notification:
  radius: 100 m
  title: Mill Lane Works
  location: Mill Lane
  jurisdiction: Town of Example
  description: A culvert is being replaced.
  work: Pumping.
  mitigation: [A screen]
  hotline: 555-0100
  contacts: [{name: Site office, phone: 555-0101, email: site@example.org}]
  templates: {night: night.liquid}
phases:
  - name: piling
    start: 2027-03-01
    end: 2027-03-12
    hours: Mon-Fri 08:00-17:00
    equipment: [{type: plant/rig, location: {wkt: "POINT (500010 4400010)"}}]
  - name: pumping
    start: 2027-03-15
    end: 2027-03-19
    hours: Mon-Thu 22:00-04:00
    equipment: [{type: plant/pump, location: {wkt: "POINT (500005 4400005)"}}]
budget: $1 million
prices: {shroud: $900}
scenarios:
  - name: shrouded
    equipment: [{machine: Piling rig, reduction: 6 dB, cost: shroud}]
