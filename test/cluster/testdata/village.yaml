# Ends at once.
apiVersion: chargesim.dev/v1alpha1
kind: Scenario
metadata:
  name: village
spec:
  duration: 4h
  map:
    grid: {width: 1km, height: 1km, block: 500m}
  arrivals:
    - {name: visitors, rate: 12/h, energy: {mean: 15kWh}}
  stations:
    - {name: square, count: 2, chargers: [{count: 2, power: 50kW}]}
