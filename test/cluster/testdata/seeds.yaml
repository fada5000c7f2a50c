# Takes a few seconds of CPU time, in short trials.
apiVersion: chargesim.dev/v1alpha1
kind: Sweep
metadata:
  name: seeds
spec:
  replications: 200
  template:
    duration: 12h
    map:
      grid: {width: 4km, height: 4km, block: 400m}
    fleets:
      - {name: taxis, count: 1000, battery: 40kWh, range: 220km, chargeBelow: 30%}
    stations:
      - {name: public, count: 4, chargers: [{count: 25, power: 60kW}]}
