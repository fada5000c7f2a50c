# At what share of electric cars does an estate's feeder fail, and does managing the charging at home help? Each of its
# 200 homes has one car, so 20 are 10%. docs/feeder.md has the answer.
apiVersion: chargesim.dev/v1alpha1
kind: Sweep
metadata:
  name: uptake
spec:
  replications: 5
  axes:
    - name: charging
      cases:
        - {name: atOnce}
        - {name: timer, set: {"fleets[cars].routine.homeCharging.startAt": "23:00"}}
        - {name: spread, set: {"fleets[cars].routine.homeCharging.schedule": Even}}
        - {name: headroom, set: {feeder.limitToHeadroom: true}}
    - name: cars
      path: fleets[cars].count
      range: {from: 20, to: 200, step: 20}
  template:
    duration: 21d
    warmUp: 7d
    fleets:                 # a study of homes alone needs no map and no stations
      - name: cars
        count: 100
        battery: 60kWh
        range: 280km
        routine:
          distancePerYear: 13000km
          plugIn: ByNeed
          homeCharging: {share: 100%, power: 11kW}
    feeder:                 # the homes are dealt to its buses in proportion to their loads
      from: {file: estate.m}
      profile:
        byHour: [40, 35, 32, 30, 30, 33, 45, 62, 65, 58, 55, 55, 58, 55, 53, 58, 72, 92, 100, 97, 90, 80, 67, 50]
    output: {interval: 10m, loads: false}
