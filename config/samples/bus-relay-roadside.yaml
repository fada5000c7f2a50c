# Cao and Wang's Figure 8: buses against roadside units, on each of eight routes.
apiVersion: chargesim.dev/v1alpha1
kind: Sweep
metadata:
  name: bus-relay-roadside
spec:
  replications: 10
  axes:
    - name: relays
      cases:
        - {name: 1 bus, set: {information.relays.buses.perRoute: 1}}
        - {name: 3 buses, set: {information.relays.buses.perRoute: 3}}
        - {name: 5 buses}
        - {name: 1 unit, set: {information.relays.buses.perRoute: 0, information.relays.roadsideUnitsPerRoute: 1}}
        - {name: 3 units, set: {information.relays.buses.perRoute: 0, information.relays.roadsideUnitsPerRoute: 3}}
        - {name: 5 units, set: {information.relays.buses.perRoute: 0, information.relays.roadsideUnitsPerRoute: 5}}
  baseline: {axis: relays, case: 1 bus}
  template:
    duration: 12h
    seed: 1
    map:
      grid: {width: 8.2km, height: 7.4km, block: 200m}
    districts: {count: 4}
    fleets:
      - {name: coda, count: 100, battery: 33.8kWh, range: 193km, chargeBelow: 30%, speed: &speed {min: 2.7m/s, max: 13.9m/s}}
      - {name: wheego, count: 100, battery: 30kWh, range: 161km, chargeBelow: 40%, speed: *speed}
      - {name: fluence, count: 100, battery: 22kWh, range: 160km, chargeBelow: 50%, speed: *speed}
      - {name: blueon, count: 100, battery: 16.4kWh, range: 140km, chargeBelow: 60%, speed: *speed}
    stations:
      - {name: public, count: 9, chargers: [{count: 3, power: 62kW}]}
    selection: {policy: EarliestAvailable}
    information:
      mode: RelayCached
      publishEvery: 300s
      relays:
        range: 300m
        buses: {routes: 8, perRoute: 5, speed: {min: 7m/s, max: 10m/s}, stop: {min: 0s, max: 120s}}
