# A Scenario that replays a log of sessions under a schedule.
apiVersion: chargesim.dev/v1alpha1
kind: Scenario
metadata:
  name: garage
spec:
  duration: 1d
  sessions:
    - {name: log, from: {file: sessions.csv}, station: garage}
  stations:
    - name: garage
      count: 1
      chargers: [{count: 4, power: 11kW}]
      site: {transformer: 15kW, schedule: LeastLaxity}
  output: {interval: 1h}
