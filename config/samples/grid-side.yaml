# Three-level selection, solar power, a battery and mobile storage together.
apiVersion: chargesim.dev/v1alpha1
kind: Scenario
metadata:
  name: grid-side
spec:
  duration: 24h
  map:
    grid: {width: 7km, height: 5km, block: 500m, speed: 30km/h}
  districts: {count: 4}
  arrivals:
    - name: drivers
      rate: 1200/d
      profile: {byHour: [1, 1, 1, 1, 1, 2, 4, 7, 9, 8, 7, 7, 7, 7, 6, 6, 7, 9, 9, 7, 5, 4, 3, 2]}
      classes: [{name: car, battery: 40kWh, maxPower: 90kW}]
      initialCharge: {mean: 40%, deviation: 10%}
      chargeTo: 80%
  stations:
    - name: solar
      count: 2
      chargers: [{count: 6, power: 90kW}]
      site:
        transformer: 300kW
        solar:
          byHour: [0kW, 0kW, 0kW, 0kW, 0kW, 0kW, 30kW, 95kW, 150kW, 200kW, 230kW, 250kW, 250kW, 230kW, 200kW, 150kW, 95kW, 30kW, 0kW, 0kW, 0kW, 0kW, 0kW, 0kW]
        battery: {capacity: 300kWh, power: 150kW}
    - {name: strong, count: 1, chargers: [{count: 12, power: 120kW}], site: {transformer: 2MW}}
    - {name: weak, count: 2, chargers: [{count: 6, power: 90kW}], site: {transformer: 180kW}}
  selection:
    policy: ThreeLevel
    drivers: {responseTime: {min: 5s, max: 45s}, askAgain: 5%, cancel: 2%, noShow: 2%}
  mobileStorage:
    suppliers: [{station: strong, price: {linear: "0.0002", constant: "0.1"}}]
    receivers: [{station: weak}]
