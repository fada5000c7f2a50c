# What a forecast's horizon and line 2 of Cao and Wang's Algorithm 4 do, beside raw reservations.
apiVersion: chargesim.dev/v1alpha1
kind: Sweep
metadata:
  name: bus-relay-forecast
spec:
  replications: 10
  axes:
    - {name: period, path: information.publishEvery, values: [60s, 360s, 3600s]}
    - name: forecast
      cases:
        - {name: one period}
        - {name: 900s horizon, set: {selection.forecastHorizon: 900s}}
        - {name: as printed, set: {selection.forecastAsPrinted: true}}
        - {name: both, set: {selection.forecastHorizon: 900s, selection.forecastAsPrinted: true}}
        - {name: raw reservations, set: {selection.policy: ExpectedWait}}
  baseline: {axis: forecast, case: raw reservations}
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
