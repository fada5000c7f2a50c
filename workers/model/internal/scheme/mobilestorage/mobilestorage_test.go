package mobilestorage_test

import (
	"testing"

	"chargesim.dev/chargesim/workers/internal/scenariotest"
	"chargesim.dev/chargesim/workers/metrics"
)

type figures = scenariotest.Figures

// The receiver's feeder powers two of its chargers, at an offered load of 2. By Erlang B, 60% of its drivers then find a
// charger. The supplier is 10 km away, and has no drivers of its own.
func twoStations(t *testing.T, duration, fields string) scenariotest.Scenario {
	return scenariotest.New(t, "duration: "+duration+`
map: {grid: {width: 10km, height: 1km, block: 1km, speed: 60km/h}}
arrivals: [{name: drivers, station: weak, rate: 12/h, energy: {mean: 15kWh, distribution: Exponential}}]
stations:
- {name: weak, at: [{east: 0m, north: 0m}], queueLimit: 0, chargers: [{count: 8, power: 90kW}], site: {transformer: 180kW}}
- {name: strong, at: [{east: 10km, north: 0m}], chargers: [{count: 1, power: 90kW}], site: {transformer: 2MW}}
mobileStorage: {suppliers: [{station: strong, price: {constant: '0.1'}}], receivers: [{station: weak, availability: 90%}], `+fields+"}")
}

// 3,600 drivers come, so a share of them has a standard error of about 0.015.
func TestDeliveriesRaiseTheAvailabilityToItsTarget(t *testing.T) {
	twoStations(t, "300h", "plan: None").Run().ExpectWithin(0.04, figures{"receiverAvailability": 0.6, "predictedAvailability": 0.6}).
		Expect(figures{"storageDeliveredKWh": 0}).ExpectWarning("cannot meet", false)

	result := twoStations(t, "300h", "plan: Optimal").Run().Expect(figures{"storageShortfallKWh": 0}).ExpectWarning("cannot meet", false)
	predicted := result.Metric("predictedAvailability")
	if predicted < 0.9 {
		t.Errorf("the plans expect an availability of %v", predicted)
	}
	result.ExpectWithin(0.04, figures{"receiverAvailability": predicted})
}

// The supplier's transformer gives 60 kW, which is far less than the receiver needs.
func short(t *testing.T, duration, fields string) scenariotest.Scenario {
	return twoStations(t, duration, fields).With("2MW", "60kW")
}

func TestAShortSupplyIsDeliveredInFullAtItsPrice(t *testing.T) {
	for _, plan := range []string{"Optimal", "Random"} {
		result := short(t, "4h", "transportPrice: '0.002', vehicleCapacity: 30kWh, plan: "+plan).Plus("warmUp: 2h").Run().
			ExpectRows(metrics.DeliveriesTable, "hour supplier receiver energyKWh distanceKm travelSeconds", "2 strong weak 60 10 600", "3 strong weak 60 10 600").
			Expect(figures{"storageChargingCost": 120 * 0.1, "storageTransportCost": 120 * 10 * 0.002, "storageDeliveredKWh": 120}).
			ExpectWarning(`cannot meet the availability of 1 of 1 receivers, such as "weak"`, true)
		needed := twoStations(t, "4h", "vehicleCapacity: 30kWh, plan: None").Plus("warmUp: 2h").Run().Metric("storageShortfallKWh")
		result.Expect(figures{"storageShortfallKWh": needed - 120})
	}
}

// The run is from 22:30 to 00:45. A part of an hour gets its part of 60 kWh.
func TestPlansFollowTheHoursOnTheClock(t *testing.T) {
	short(t, "135m", "plan: Optimal").Plus("startTime: '22:30'").RunWithRestores().ExpectRows(metrics.DeliveriesTable, "hour energyKWh", "0 45", "22 30", "23 60")
}

// The planner learns of drivers who choose a station by counting them for an hour, and plans an hour ahead. The supplier is
// closed to drivers, so they all choose the receiver.
func TestDriversWhoChooseAStationAreExpectedTwoHoursLater(t *testing.T) {
	short(t, "3h", "plan: Optimal").With("station: weak, rate: 12/h", "rate: 60/h").With("east: 10km", "east: 1km").With("width: 10km", "width: 1km").
		With("chargers: [{count: 1, power: 90kW}]", "openingHours: 20:00-21:00, chargers: [{count: 1, power: 90kW}]").
		Plus("selection: {retries: 0}").Run().ExpectRows(metrics.DeliveriesTable, "hour energyKWh", "2 60")
}
