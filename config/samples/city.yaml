# How long do 1,000 taxis wait at 16 stations?
apiVersion: chargesim.dev/v1alpha1
kind: Scenario
metadata:
  name: city
spec:
  duration: 12h
  map:
    grid: {width: 8km, height: 7km, block: 200m}
  districts:
    count: 4
  fleets:
    - name: taxis
      count: 1000
      battery: 40kWh
      range: 220km
      initialCharge: {min: 35%, max: 100%}
      chargeBelow: 30%
      chargeTo: 80%
      speed: {min: 20km/h, max: 45km/h}
      pause: {min: 2m, max: 15m}
  stations:
    - name: public
      count: 16
      chargers: [{count: 5, power: 60kW}]
  selection:
    policy: EarliestAvailable
