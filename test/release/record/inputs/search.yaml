# A Sweep that searches for sites.
apiVersion: chargesim.dev/v1alpha1
kind: Sweep
metadata:
  name: search
spec:
  replications: 2
  siting:
    candidates: {count: 6, existing: true}
    options:
      - {name: post, cost: "100", chargers: [{count: 1, power: 22kW}]}
      - {name: hub, cost: "200", chargers: [{count: 1, power: 50kW}]}
    budget: "300"
    maxTrials: 40
  objective: {minimize: lostHours}
  template:
    duration: 4h
    map:
      grid: {width: 3km, height: 2km, block: 1km}
    fleets:
      - {name: taxis, count: 12, battery: 10kWh, range: 50km, chargeBelow: 40%}
    stations:
      - {name: public, count: 1, chargers: [{count: 1, power: 22kW}]}
