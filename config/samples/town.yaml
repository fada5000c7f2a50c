# Where and when do a town's 5,000 electric cars charge, and who goes without?
apiVersion: chargesim.dev/v1alpha1
kind: Scenario
metadata:
  name: town
spec:
  duration: 14d
  warmUp: 7d                           # a first week that the figures leave out
  startDay: Monday
  map:
    grid: {width: 12km, height: 6km, block: 300m}
  districts:
    count: 4
  fleets:
    - name: residents
      count: 5000
      battery: 55kWh
      range: 300km
      maxPower: 100kW
      maxACPower: 11kW
      routine:                         # a week of work, errands and outings
        distancePerYear: 13000km       # trips that do not fit on the map leave it, and come back
        visitors: 100%                 # as many trips come in from outside as go out
        plugIn: ByNeed                 # every few days, not on every stay
        homeCharging: {share: 50%, power: 7.4kW}
        workCharging: {share: 15%, power: 11kW}
      chargeParked: {walk: 400m}      # at a public charger near a place where they stop anyway
  stations:
    - name: kerb
      count: 200
      chargers: [{count: 2, power: 11kW, current: AC, efficiency: 90%}]
    - name: hubs
      count: 3
      chargers: [{count: 4, power: 150kW, current: DC, efficiency: 93%}]
  output: {interval: 1h}
