# Cao and Wang's Tables X and XI, with aggregated reservations beside them.
apiVersion: chargesim.dev/v1alpha1
kind: Sweep
metadata:
  name: bus-relay-tables
spec:
  replications: 10
  axes:
    - name: setting
      cases:
        - {name: default}
        - {name: 3600s period, set: {information.publishEvery: 3600s}}
        - {name: 7 chargers, set: {"stations[public].chargers[0].count": 7}}
        - {name: 100m range, set: {information.relays.range: 100m}}
        - {name: 1 bus, set: {information.relays.buses.perRoute: 1}}
    - {name: reservations, path: information.reservations, values: [Cellular, Relay, RelayAggregated]}
  baseline: {axis: reservations, case: RelayAggregated}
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
    selection: {policy: Forecast}
    information:
      mode: RelayCached
      publishEvery: 360s
      relays:
        range: 300m
        buses: {routes: 8, perRoute: 5, speed: {min: 7m/s, max: 10m/s}, stop: {min: 0s, max: 120s}}
