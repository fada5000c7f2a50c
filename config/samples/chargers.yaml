# How few chargers keep the 95th percentile of the wait under ten minutes?
apiVersion: chargesim.dev/v1alpha1
kind: Sweep
metadata:
  name: chargers
spec:
  replications: 10
  axes:
    - name: chargers
      path: stations[public].chargers[0].count
      range: {from: 4, to: 8}
    - name: policy
      path: selection.policy
      values: [Nearest, ShortestQueue, EarliestAvailable, ShortestTrip]
  baseline: {axis: policy, case: Nearest}
  objective:
    minimize: chargers
    constraints: [{metric: p95QueueSeconds, atMost: 10m}]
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
