# Drivers book time slots by radio at five stations. Messages get lost, and some drivers never come.
apiVersion: chargesim.dev/v1alpha1
kind: Scenario
metadata:
  name: time-slots
spec:
  duration: 5h
  seed: 1
  map:
    grid: {width: 3km, height: 3km, block: 250m, speed: 25km/h}
  arrivals:
    - name: drivers
      rate: 60/h
      count: 130
      classes: [{name: car, battery: 40kWh}]
      initialCharge: {mean: 50%, deviation: 15%}
  stations:
    - {name: public, count: 5, chargers: [{count: 2, power: 60kW}]}
  selection:
    policy: TimeSlots
    timeSlots: {assignment: BestFit, threshold: 100m, balanceWeight: 50%, messageLoss: 10%}
    drivers: {noShow: 5%}
