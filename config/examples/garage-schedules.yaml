# Which schedule meets the most demand in a garage with a small connection? This is the comparison of ACN-Sim's authors,
# on the Caltech garage's sessions of March 2019. docs/validation.md has their figures beside ours.
apiVersion: chargesim.dev/v1alpha1
kind: Sweep
metadata:
  name: garage-schedules
spec:
  replications: 1 # A replay draws no random numbers.
  axes:
    - name: transformer
      path: stations[garage].site.transformer
      values: [10kW, 20kW, 30kW]
    - name: schedule
      path: stations[garage].site.schedule
      values: [FirstCome, EarliestDeadline, LeastLaxity, Even]
  template:
    duration: 38d
    sessions:
      - name: march
        from: {file: ../data/sessions/acn_caltech_2019-03.csv}
        station: garage
    stations:
      - name: garage
        count: 1
        chargers: [{count: 54, power: 6.6kW}]
        site: {transformer: 20kW, schedule: LeastLaxity}
