# The slot paper's Equation 20: what even loads cost in latency, as their weight goes from 0 to 1.
apiVersion: chargesim.dev/v1alpha1
kind: Sweep
metadata:
  name: time-slots-weights
spec:
  replications: 20
  axes:
    - {name: weight, path: selection.timeSlots.balanceWeight, values: [0%, 1%, 2%, 5%, 10%, 25%, 50%, 75%, 90%, 100%]}
    - {name: assignment, path: selection.timeSlots.assignment, values: [BestFit, Heuristic]}
  tradeOffs: [{metric: meanLatencySeconds, against: imbalanceKWh}]
  template:
    duration: 5h
    seed: 1
    map:
      grid: {width: 3km, height: 3km, block: 250m, speed: 25km/h}
    arrivals:
      - name: drivers
        rate: 60/h
        count: 40
        classes: [{name: car, battery: 40kWh}]
        initialCharge: {mean: 50%, deviation: 15%}
    stations:
      - {name: public, count: 5, chargers: [{count: 2, power: 60kW}]}
    selection:
      policy: TimeSlots
