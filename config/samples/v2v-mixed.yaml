# Drivers take the better of a lot and a station. Providers have real batteries, and are matched in batches.
apiVersion: chargesim.dev/v1alpha1
kind: Scenario
metadata:
  name: v2v-mixed
spec:
  duration: 12h
  map:
    grid: {width: 4.5km, height: 3.4km, block: 100m}
  districts: {count: 4}
  fleets:
    - {name: drivers, count: 400, battery: 33.8kWh, range: 193km, initialCharge: {min: 45%, max: 100%}, chargeBelow: 40%, parkFor: 2h, pause: {min: 2m, max: 10m}}
    - {name: vans, count: 60, battery: 150kWh, range: 500km, pause: {min: 10m, max: 30m}, provider: {reserve: 20%, loss: 8%}}
  stations:
    - {name: lots, kind: Lot, count: 20, chargers: [{count: 2, power: 50kW}]}
    - {name: plugs, count: 5, chargers: [{count: 5, power: 62kW}]}
  selection: {policy: ShortestTrip}
  v2v: {matching: Batch, batchWindow: 1m}
