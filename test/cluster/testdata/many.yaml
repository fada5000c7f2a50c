# 10,000 trials, with more points than a status lists.
apiVersion: chargesim.dev/v1alpha1
kind: Sweep
metadata:
  name: many
spec:
  replications: 50
  workers: 2
  axes:
    - {name: power, path: "stations[square].chargers[0].power", range: {from: 21kW, to: 220kW}}
  template:
    duration: 1h
    map:
      grid: {width: 1km, height: 1km, block: 500m}
    arrivals:
      - {name: visitors, rate: 12/h, energy: {mean: 15kWh}}
    stations:
      - {name: square, count: 1, chargers: [{count: 2, power: 50kW}]}
