# Cao and Wang's Figures 11 and 14: forecasts against no reservations and raw reservations.
apiVersion: chargesim.dev/v1alpha1
kind: Sweep
metadata:
  name: bus-relay-chargers
spec:
  replications: 10
  axes:
    - {name: chargers, path: "stations[public].chargers[0].count", values: [3, 5, 7]}
    - {name: period, path: information.publishEvery, values: [360s, 3600s]}
    - {name: policy, path: selection.policy, values: [EarliestAvailable, ExpectedWait, Forecast]}
  baseline: {axis: policy, case: Forecast}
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
