# After WSDOT's construction noise and vibration report for the SR 520 West Connection Bridge (January 2013).
# The geometry is schematic: only the distances from the work to the two nearest buildings are the report's.
version: 1
name: SR 520 West Connection Bridge (schematic)
crs: local
units: us
site: {wkt: "POLYGON ((-520 -20, 870 -20, 870 40, -520 40, -520 -20))"}
buildings:
  - {id: Edgewater, wkt: "POLYGON ((-100 -340, 100 -340, 100 -420, -100 -420, -100 -340))", height: 30 ft, use: residential, historic: yes}
  - {id: Canterbury Shores, wkt: "POLYGON ((-600 -560, -400 -560, -400 -640, -600 -640, -600 -560))", height: 40 ft, use: residential, historic: no}

# The report's worst case has every machine running all the time. Its ISO 9613 model is not described, so this uses spreading alone.
noise: {method: fta, catalogue: rcnm-higher, lmax: together}
vibration: {catalogue: wsdot}
criteria: [{name: seattle, source_district: residential}, wsdot-flags]
grid: {cell: 10 ft, margin: 800 ft}
survey: {ppv: 0.12 in/s, distance: 560 ft}

phases:
  - name: pile driving
    hours: Mon-Fri 08:00-17:00
    equipment:
      - {type: impact-pile-driver, usage: 100%, location: {wkt: "LINESTRING (-500 0, 850 0)"}}
  - name: rail demolition
    hours: Mon-Fri 08:00-17:00
    equipment:
      - {type: hoe-ram, usage: 100%, location: {wkt: "LINESTRING (-500 -10, -300 0, 0 0)"}}
