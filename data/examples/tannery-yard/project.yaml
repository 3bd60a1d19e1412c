# Tannery Yard is fictional. Its streets, buildings, addresses and works are invented,
# and are placed in central Ohio only so that they have real coordinates.
version: 1
name: Tannery Yard (fictional)
crs: EPSG:3735          # Ohio South, US survey feet
units: us
site: site.shp

buildings:
  file: buildings.shp
  id: {field: id}
  height: {field: height_ft, unit: ft}
  address: {field: address}
  use: {field: use}     # garages are "none": they shield, but nobody lives in them
  category: {field: category}
  historic: {field: historic}
  demolished: demolished.geojson
barriers:
  - {file: hoarding.geojson, height: {field: height_ft, unit: ft}}
ground: {factor: 0.3}
receivers:
  file: receivers.geojson
  id: {field: id}
  height: {field: height_ft, unit: ft}
  use: {field: use}
  category: none        # these are places in the open, with nothing to damage

grid: {cell: 15 ft, margin: 630 ft}
contours: {noise: [55, 60, 65, 70, 75, 80, 85, 90, 95, 100]}
survey: {ppv: 0.12 in/s, distance: 80 ft}
criteria:
  - {name: fta-detailed, groups: {residential: [institutional]}}    # the FTA's table has no schools or churches
  - fta-damage
holidays: [2027-05-31, 2027-07-05]
notification:
  radius: 500 ft
  title: Tannery Yard Redevelopment (fictional)
  location: The former tannery block
  jurisdiction: City of Example, Ohio
  locality: Example, OH
  description: The old tannery is being replaced by apartments on piled foundations.
  work: Loading excavated soil and hauling it away.
  mitigation:
    - A solid hoarding screens the site.
    - Vehicles use broadband reversing alarms.
    - Truck beds are lined, and tailgates are secured against banging.
  hotline: 614-555-0100
  contacts:
    - {name: Project outreach office, phone: 614-555-0101, email: outreach@example.org}

basemap: streets.geojson
figures: {credits: invented for this example}

phases:
  - name: piling
    start: 2027-03-01
    end: 2027-04-09
    hours: Mon-Fri 08:00-17:00
    equipment:
      - type: impact-pile-driver
        vibration: fta/impact-pile-driver-upper     # the upper range, to be safe beside the church
        location: piles.shp
      - {type: crane, location: &dig {file: paths.geojson, where: "name = 'dig'"}}

  - name: excavation
    start: 2027-04-05
    end: 2027-06-11
    hours: [Mon-Fri 07:00-17:00, Sat 09:00-13:00]
    equipment:
      - {type: excavator, count: 2, location: *dig}
      - {type: hoe-ram, location: *dig}
      - {type: dozer, location: *dig}

  - name: hauling
    start: 2027-06-14
    end: 2027-07-08
    hours: Mon-Thu 20:00-02:00      # at night, to keep the trucks out of the day's traffic
    equipment:
      - {type: front-end-loader, location: *dig}
      - type: dump-truck
        vehicles_per_hour: 12
        speed: 15 mph
        location: {file: paths.geojson, where: "name = 'haul'"}

budget: $18 million     # invented, as is the cost below
scenarios:
  - name: drilling
    description: The piles are bored in place of being driven.
    equipment:
      - {machine: impact-pile-driver, replace: auger-drill-rig}
    cost: $240,000
