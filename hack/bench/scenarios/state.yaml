apiVersion: chargesim.dev/v1alpha1
kind: Scenario
metadata:
  name: state
spec:
  duration: 24h
  map:
    from: {file: delaware-latest.osm.pbf}
  districts: {count: 256}
  fleets:
    - {name: cars, count: 1000000, battery: 60kWh, range: 350km, initialCharge: {min: 30%, max: 100%}, chargeTo: 80%, pause: {min: 2h, max: 7h}}
  stations:
    - {name: public, count: 2000, chargers: [{count: 20, power: 150kW}]}
  selection: {policy: EarliestAvailable}
