package accounting_test

import (
	"reflect"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/money"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
	"chargesim.dev/chargesim/workers/station"
)

// The stations have three chargers and one, and are measured for 4 h.
func TestTheStationsRecordsAddUp(t *testing.T) {
	s := newShard(twoStations(t).With("name: east,", "name: east, outages: {schedule: [{start: 1h, duration: 2h}]},").World())
	west, east := &s.records[0].Record, &s.records[1].Record
	*west = station.Record{Arrivals: 8, Stops: 7, Completed: 4, CutShort: 2, TurnedAway: 1, BusyTime: 3 * hour, Measured: station.Transfers{Delivered: 100 * kWh}}
	*east = station.Record{Arrivals: 2, Stops: 2, Completed: 2, BusyTime: 2 * hour, DownTime: 2 * hour, Measured: station.Transfers{Delivered: 50 * kWh}}
	west.QueueTime.Add(int64(14 * minute))
	s.result(t).
		// 6 and 2 stops have a mean of 4 and a deviation of 2.
		Expect(figures{"energyDeliveredKWh": 150, "chargerUtilization": 5.0 / 16, "chargerUptime": 14.0 / 16, "stopsVariation": 0.5}).
		ExpectRows(metrics.StationsTable, "station district x chargers arrivals completed cutShort turnedAway meanQueueSeconds energyDeliveredKWh chargerUtilization",
			"west w 2000 3 8 4 2 1 120 100 0.25", "east e 200000 1 2 2 0 0 0 50 0.5").
		ExpectRows(metrics.DistrictsTable, "district stations completed meanQueueSeconds energyDeliveredKWh", "w 1 4 120 100", "e 1 2 0 50")
}

func TestSitesAddTheirFiguresAndTheirAvailability(t *testing.T) {
	limited := twoStations(t).With("name: west,", "name: west, site: {transformer: 90kW},")
	s := newShard(limited.World())
	west := &s.records[0].Record
	*west = station.Record{Grid: 70 * kWh, Solar: 40 * kWh, SolarUsed: 30 * kWh, OverLimit: 2 * kWh, Curtailed: 5 * kWh, OverLimitTime: minute, Hours: make([]station.HourRecord, 24)}
	west.Hours[2], west.Hours[3] = station.HourRecord{Arrivals: 4, ServedAtOnce: 3, Time: hour}, station.HourRecord{Time: hour}
	west.Hours[2].BatteryLevel.Add(8000 * int64(hour))
	result := s.result(t).Expect(figures{"gridEnergyKWh": 70, "renewableUsedShare": 0.75, "overLimitKWh": 2, "curtailedKWh": 5, "overLimitSeconds": 60})
	var err error
	if result.Result, err = s.build(func(b *accounting.Builder) {
		b.PredictAvailability(func(_ int32, hour int) (served, arrivals float64) { return float64(hour), 10 })
	}); err != nil {
		t.Fatal(err)
	}
	result.ExpectRows(metrics.AvailabilityTable, "station hour arrivals availability predicted batteryKWh", "west 2 4 0.75 0.2 8", "west 3 0 - 0.3 0")

	both := newShard(limited.With("name: east,", "name: east, site: {transformer: 30kW},").World()).result(t)
	if result.Table(metrics.SeriesTable).Column("gridLimitKW") >= 0 || both.Table(metrics.SeriesTable).Column("gridLimitKW") < 0 {
		t.Error("the series should have the sum of the limits only if every station has a limit")
	}
}

func TestPrivateChargersAddToTheStationsLoad(t *testing.T) {
	w := twoStations(t).Plus("tariff: {energy: {constant: '0.2'}}", "carbon: {constant: '100'}").World()
	s := newShard(w)
	// The eastern station draws 30 kW from 2 h to 3 h.
	load := metrics.Series{Step: hour, End: w.End}
	load.Add(2*hour, 3*hour, int64(30*kW))
	s.tally.Series[metrics.GridPower], s.records[1].Record.Load.Grid, s.records[1].Record.Load.ForDistrict = load, load, load
	s.tally.Peak.Add(2*hour, 3*hour, int64(30*kW))
	private := &s.ledger.Private
	private.Add(w, demand.Home, w.Stations[0].Node, 0, 30*minute, 100*kW, 100*kW) // In the warm-up.
	private.Add(w, demand.Home, w.Stations[0].Node, 30*minute, 150*minute, 8*kW, 10*kW)
	private.Add(w, demand.Work, w.Stations[1].Node, 150*minute, 4*hour, 4*kW, 4*kW)

	s.result(t).Expect(figures{"homeEnergyKWh": 1.5 * 8, "workEnergyKWh": 1.5 * 4, "peakGridKW": 30, "peakTotalKW": 40}).
		ExpectRows(metrics.SeriesTable, "startSeconds gridKW homeKW workKW totalKW", "0 0 55 0 55", "3600 0 10 0 10", "7200 30 5 2 37", "10800 0 0 4 4", "14400 0 0 0 0").
		ExpectRows(metrics.DistrictLoadTable, "district totalKW", "w 55", "w 10", "w 5", "w 0", "w 0", "e 0", "e 0", "e 32", "e 4", "e 0").
		ExpectRows(metrics.StationLoadTable, "gridKW", "0", "0", "0", "0", "0", "0", "0", "30", "0", "0")
	// After the warm-up the private chargers drew 15 + 6 kWh.
	if cost, grams := private.Cost.Amount(), private.Carbon.Amount(); cost != 21*money.Whole/5 || grams != 2100*money.Whole {
		t.Errorf("their energy costs %d and emits %d", cost, grams)
	}
}

func TestStopsAreListedByTheirRequest(t *testing.T) {
	s := newShard(twoStations(t).World())
	s.tally.Stops = []metrics.Stop{
		{Station: 1, Driver: 7, Outcome: metrics.Completed, Requested: hour, Arrived: 3 * hour, PluggedIn: 4 * hour, Departed: 4*hour + 500*units.Millisecond, Energy: kWh / 4},
		{Driver: 2, Outcome: metrics.CutShort, Requested: 2 * hour, Arrived: 2 * hour, PluggedIn: 2 * hour, Departed: 3 * hour},
		{Driver: 7, Outcome: metrics.Unserved, Requested: hour, Arrived: hour, PluggedIn: fleet.None, Departed: 2 * hour},
	}
	s.result(t).ExpectStops("demand driver station outcome requestSeconds arrivalSeconds plugInSeconds departureSeconds energyKWh",
		"cars 7 west turnedAway 3600 3600 - 7200 0", "cars 7 east completed 3600 10800 14400 14400.5 0.25", "cars 2 west cutShort 7200 7200 7200 10800 0")
}

func TestVehiclesThatFitNoStationDrawAWarning(t *testing.T) {
	s := twoStations(t).With("count: 3, power: 60kW", "count: 3, power: 60kW, plugs: CCS").With("count: 1, power: 60kW", "count: 1, power: 60kW, plugs: Type2")
	newShard(s.Cars("plugs: CHAdeMO").World()).result(t).ExpectWarning(`"cars" has vehicles that fit no public charger`, true)
	newShard(s.Cars("plugs: Type2").World()).result(t).ExpectWarning("fit no public charger", false)
}

func TestMergedNotesKeepEverythingAndTheFirstFailure(t *testing.T) {
	type files = map[string][]byte
	first := accounting.Notes{Files: files{"a": {1}}, Warnings: []string{"one"}, Failure: "first"}
	var all accounting.Notes
	all.Merge(first)
	all.Merge(accounting.Notes{Files: files{"b": {2}}, Warnings: []string{"two"}, Failure: "second", Reports: files{"c": {3}}})
	want := accounting.Notes{Files: files{"a": {1}, "b": {2}}, Warnings: []string{"one", "two"}, Failure: "first", Reports: files{"c": {3}}}
	if !reflect.DeepEqual(all, want) || len(first.Files) != 1 {
		t.Errorf("the notes are %+v, and the first are %+v", all, first)
	}
}
