# Cao and Wang's Figure 13: reservations that misstate the time of arrival.
apiVersion: chargesim.dev/v1alpha1
kind: Sweep
metadata:
  name: bus-relay-arrival-error
spec:
  replications: 10
  axes:
    - {name: error, path: information.arrivalError, values: [0%, 10%, 25%]}
    - {name: period, path: information.publishEvery, values: [360s, 3600s]}
  baseline: {axis: error, case: 0%}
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
