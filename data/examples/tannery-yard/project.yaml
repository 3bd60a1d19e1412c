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
  demolished: demolished.geojson
barriers:
  - {file: hoarding.geojson, height: {field: height_ft, unit: ft}}
ground: {factor: 0.3}
receivers:
  file: receivers.geojson
  id: {field: id}
  height: {field: height_ft, unit: ft}
  use: {field: use}

grid: {cell: 10 ft, margin: 680 ft}
survey: {ppv: 0.12 in/s, distance: 80 ft}
notification: {radius: 500 ft}

basemap: streets.geojson
figures: {credits: invented for this example}

phases:
  - name: piling
    equipment:
      - type: impact-pile-driver
        vibration: fta/impact-pile-driver-upper     # the upper range, to be safe beside the church
        location: piles.shp
      - {type: crane, location: &dig {file: paths.geojson, where: "name = 'dig'"}}

  - name: excavation
    equipment:
      - {type: excavator, count: 2, location: *dig}
      - {type: hoe-ram, location: *dig}
      - {type: dozer, location: *dig}

  - name: hauling
    equipment:
      - {type: front-end-loader, location: *dig}
      - type: dump-truck
        vehicles_per_hour: 12
        speed: 15 mph
        location: {file: paths.geojson, where: "name = 'haul'"}
