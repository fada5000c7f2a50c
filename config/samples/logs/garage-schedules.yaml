# Which schedule meets the most demand in a garage with a small connection? garage.csv is a made-up working week, with
# 16 cars a day: put your own log in its place. docs/validation.md has the same comparison on a real garage.
apiVersion: chargesim.dev/v1alpha1
kind: Sweep
metadata:
  name: garage-schedules
spec:
  replications: 1 # A replay draws no random numbers.
  axes:
    - name: transformer
      path: stations[garage].site.transformer
      values: [10kW, 15kW, 20kW]
    - name: schedule
      path: stations[garage].site.schedule
      values: [FirstCome, EarliestDeadline, LeastLaxity, Even]
  objective: {maximize: demandMetShare}
  template:
    duration: 5d
    sessions:
      - name: week
        from: {file: garage.csv}
        station: garage
    stations:
      - name: garage
        count: 1
        chargers: [{count: 16, power: 6.6kW}]
        site: {transformer: 20kW, schedule: LeastLaxity}
