# Does a hub by the motorway cope with the cars that pass, if nobody may stay for more than half an hour?
apiVersion: chargesim.dev/v1alpha1
kind: Scenario
metadata:
  name: motorway
spec:
  duration: 3d
  warmUp: 1d
  map:
    grid: {width: 20km, height: 2km, block: 1km}
  fleets:
    - name: passing
      count: 600                       # cars a day, half of them each way
      battery: 70kWh
      range: 350km
      maxPower: 100kW
      initialCharge: {min: 20%, max: 90%}   # as they enter the map
      chargeBelow: 25%                 # a car stops if it would leave the map with less
      chargeTo: 80%
      overstay: {min: 0m, max: 30m}    # drivers linger over a meal, until the limit moves them on
      through:
        between: [{east: 0km, north: 1km}, {east: 20km, north: 1km}]
  stations:
    - name: services
      at: [{east: 10km, north: 1km}]
      chargers: [{count: 6, power: 150kW, efficiency: 93%}]
      timeLimit: {stay: 30m}
  output: {interval: 1h}
