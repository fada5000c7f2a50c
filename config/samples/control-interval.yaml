# How much does the delay between vehicles, controllers and stations change the results?
apiVersion: chargesim.dev/v1alpha1
kind: Sweep
metadata:
  name: control-interval
spec:
  replications: 20
  axes:
    - name: controlInterval
      path: controlInterval
      values: [1s, 5s, 15s, 1m, 5m]
    - name: policy
      path: selection.policy
      values: [Nearest, EarliestAvailable, ShortestTrip]
  baseline: {axis: controlInterval, case: 1s}
  template:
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
