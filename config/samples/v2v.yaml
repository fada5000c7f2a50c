# Providers meet drivers at parking lots: the default setting of Liu et al.
apiVersion: chargesim.dev/v1alpha1
kind: Scenario
metadata:
  name: v2v
spec:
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
  selection: {policy: ShortestTrip, controller: City}
