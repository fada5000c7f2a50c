apiVersion: chargesim.dev/v1alpha1
kind: Scenario
metadata:
  name: scaling
spec:
  duration: 12h
  map:
    grid: {width: 30km, height: 30km, block: 250m}
  districts: {count: 16}
  fleets:
    - {name: cars, count: 10000, battery: 40kWh, range: 220km, initialCharge: {min: 20%, max: 80%}, chargeTo: 80%, pause: {min: 30m, max: 90m}}
  stations:
    - {name: public, count: 500, chargers: [{count: 10, power: 150kW}]}
