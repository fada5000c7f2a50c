# A Scenario with a routine, private chargers, parked charging, a tariff and a feeder.
apiVersion: chargesim.dev/v1alpha1
kind: Scenario
metadata:
  name: residents
spec:
  duration: 2d
  map:
    grid: {width: 6km, height: 4km, block: 1km}
  fleets:
    - name: cars
      count: 16
      battery: 20kWh
      range: 60km
      initialCharge: {min: 30%, max: 70%}
      routine:
        homeCharging: {share: 50%, power: 7.4kW}
        workCharging: {share: 25%, power: 11kW}
      chargeParked: {below: 60%, walk: 2km}
  tariff:
    energy: {constant: "0.15"}
    demandCharge: "10"
  stations:
    - {name: kerb, count: 2, chargers: [{count: 1, power: 11kW, current: AC}], price: {perKWh: "0.40"}}
    - {name: hub, count: 1, chargers: [{count: 1, power: 50kW, current: DC}]}
  feeder:
    from: {file: feeder.m}
    connections:
      - {station: hub, elsewhere: true}
      - {station: kerb, buses: ["2"]}
      - {only: Homes, buses: ["2", "3"]}
      - {only: Workplaces, elsewhere: true}
  output: {interval: 2h}
