# A week of commuting, with home charging, tapering, overstays and chargers that break.
apiVersion: chargesim.dev/v1alpha1
kind: Scenario
metadata:
  name: commuters
spec:
  duration: 7d
  warmUp: 1d
  startTime: "04:00"
  map:
    grid: {width: 30km, height: 20km, block: 500m, speed: 40km/h}
  districts:
    count: 6
  fleets:
    - name: commuters
      count: 5000
      battery: 55kWh
      range: 300km
      maxPower: 100kW
      curve: [{charge: 50%, power: 100%}, {charge: 100%, power: 20%}]
      initialCharge: {min: 20%, max: 80%}
      chargeTo: 80%
      plugTime: 2m
      overstay: {min: 0m, max: 15m}
      daily:
        workFor: {min: 6h, max: 10h}
        homeCharging: {share: 60%, power: 7.4kW}
  stations:
    - name: public
      count: 20
      chargers: [{count: 2, power: 50kW}, {count: 2, power: 150kW}]
      queueLimit: 3
      outages: {meanTimeBetweenFailures: 10d, meanTimeToRepair: 12h}
  selection:
    policy: ShortestTrip
