# Liu et al.'s Figure 6: the number of drivers, with as many providers.
apiVersion: chargesim.dev/v1alpha1
kind: Sweep
metadata:
  name: v2v-density
spec:
  replications: 10
  axes:
    - name: drivers
      cases:
        - {name: "360", set: {"fleets[low].count": 120, "fleets[middle].count": 120, "fleets[high].count": 120, "fleets[providers].count": 360}}
        - {name: "420"}
        - {name: "480", set: {"fleets[low].count": 160, "fleets[middle].count": 160, "fleets[high].count": 160, "fleets[providers].count": 480}}
    - name: scheme
      cases:
        - {name: nearest lot, set: {selection.policy: Nearest}, unset: ["stations[plugs]"]}
        - {name: least-wait lot, set: {selection.policy: EarliestAvailable}, unset: ["stations[plugs]"]}
        - {name: reserved lot, unset: ["stations[plugs]"]}
        - {name: least-wait station, set: {selection.policy: EarliestAvailable}, unset: ["stations[lots]", "fleets[providers]"]}
        - {name: reserved station, unset: ["stations[lots]", "fleets[providers]"]}
  baseline: {axis: scheme, case: least-wait lot}
  template:
    duration: 12h
    seed: 1
    map:
      grid: {width: 4.5km, height: 3.4km, block: 100m}
    fleets:
      - {name: low, count: 140, battery: 33.8kWh, range: 193km, chargeBelow: 30%, parkFor: 9000s, speed: &speed {min: 30km/h, max: 50km/h}}
      - {name: middle, count: 140, battery: 33.8kWh, range: 193km, chargeBelow: 40%, parkFor: 9000s, speed: *speed}
      - {name: high, count: 140, battery: 33.8kWh, range: 193km, chargeBelow: 50%, parkFor: 9000s, speed: *speed}
      - {name: providers, count: 420, provider: {}, speed: *speed}
    stations:
      - {name: lots, kind: Lot, count: 26, chargers: [{count: 4, power: 15kW}]}
      - {name: plugs, count: 5, chargers: [{count: 5, power: 62kW}]}
    selection: {policy: ShortestTrip, controller: City, countEnRoute: false}
