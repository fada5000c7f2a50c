apiVersion: chargesim.dev/v1alpha1
kind: Scenario
metadata:
  name: nanjing
spec:
  duration: 3h
  map:
    from: {file: nanjing.osm.xml.gz}
  districts: {count: 4}
  fleets:
    - {name: cars, count: 10000, battery: 30kWh, range: 161km, initialCharge: {min: 40%, max: 100%}, chargeBelow: 30%, chargeTo: 80%, pause: {min: 2m, max: 20m}}
  stations:
    - {name: public, count: 100, chargers: [{count: 10, power: 62kW}]}
  selection: {policy: EarliestAvailable}
