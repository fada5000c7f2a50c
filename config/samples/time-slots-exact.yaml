# The optimal slots for 15 drivers. With --out, plan.lp holds the same problem for another solver.
apiVersion: chargesim.dev/v1alpha1
kind: Scenario
metadata:
  name: time-slots-exact
spec:
  duration: 5h
  seed: 1
  map:
    grid: {width: 3km, height: 3km, block: 250m, speed: 25km/h}
  arrivals:
    - name: drivers
      rate: 60/h
      count: 15
      classes: [{name: car, battery: 40kWh}]
      initialCharge: {mean: 50%, deviation: 15%}
  stations:
    - {name: public, count: 5, chargers: [{count: 2, power: 60kW}]}
  selection:
    policy: TimeSlots
    timeSlots: {assignment: Exact, balanceWeight: 0%, writeLP: true}
