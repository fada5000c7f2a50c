# Liu et al.'s Figure 8: the number of lots and of stations.
apiVersion: chargesim.dev/v1alpha1
kind: Sweep
metadata:
  name: v2v-sites
spec:
  replications: 10
  axes:
    - name: sites
      cases:
        - {name: 18 and 3, set: {"stations[lots].count": 18, "stations[plugs].count": 3}}
        - {name: 22 and 4, set: {"stations[lots].count": 22, "stations[plugs].count": 4}}
        - {name: 26 and 5}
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
