package accounting_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/scenariotest"
	"chargesim.dev/chargesim/workers/internal/timesheet"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
)

type figures = scenariotest.Figures

const (
	minute = units.Minute
	hour   = units.Hour
	kW     = units.Kilowatt
	kWh    = units.KilowattHour
)

// twoStations lasts 5 h, of which the first is the warm-up. Its stations are in two districts.
func twoStations(t *testing.T) scenariotest.Scenario {
	return scenariotest.OnRoad(t, "5h", "home 0 00:10, work 20").Station("west", 2, "chargers: [{count: 3, power: 60kW}]").Station("east", 200).Plus(`warmUp: 1h
districts:
  areas:
  - {name: w, polygon: [{east: -1km, north: -1km}, {east: 99.5km, north: -1km}, {east: 99.5km, north: 2km}, {east: -1km, north: 2km}]}
  - {name: e, polygon: [{east: 301km, north: -1km}, {east: 99.5km, north: -1km}, {east: 99.5km, north: 2km}, {east: 301km, north: 2km}]}`)
}

// request is the history of one request at station 0, with its times in minutes. The driver wants 40 kWh.
type request struct {
	asked, waits, drives, queues, charges units.Time
	gets                                  units.Energy
	outcome                               metrics.Outcome
	parked                                bool
}

// shard is what the owners of one shard would have counted. No model runs in these tests.
type shard struct {
	w       *world.World
	tally   *metrics.Tally
	ledger  accounting.Ledger
	records []accounting.Station
	notes   accounting.Notes
}

func newShard(w *world.World, requests ...request) *shard {
	s := &shard{w: w, tally: w.NewTally(), records: []accounting.Station{{ID: 0}, {ID: 1}}}
	for _, r := range requests {
		s.add(r, &s.ledger)
	}
	return s
}

func (s *shard) add(r request, ledger *accounting.Ledger) {
	v, at := fleet.NewVisit(0, int64(r.asked), r.asked*minute, s.w.Stations[0].Node), r.asked*minute
	v.Target, v.Energy, v.Received, v.Parked = 40*kWh, r.gets*kWh, r.gets*kWh, r.parked
	ledger.Open(s.w, &v)
	for activity, span := range []units.Time{r.waits, r.drives, r.queues, r.charges} {
		if span > 0 {
			v.Sheet.Begin(timesheet.Activity(activity), at)
			at += span * minute
		}
	}
	if r.queues+r.charges > 0 {
		v.Station, v.Arrived = 0, (r.asked+r.waits+r.drives)*minute
		v.Sheet.Reach(timesheet.Admitted)
	}
	if r.charges > 0 {
		v.Sheet.Reach(timesheet.Served)
	}
	if r.parked {
		v.Leaves = at
	}
	ledger.Close(s.w, s.tally, &v, r.outcome, at, at)
	s.records[0].Record.Queued.Add(int64(r.queues * minute))
	s.records[0].Record.Plugged.Add(int64(r.charges * minute))
	if s.w.Rules.Measured(&v) {
		s.tally.Count(metrics.Requests)
		s.tally.Count(r.outcome)
	}
}

func (s *shard) build(schemes func(*accounting.Builder)) (*metrics.Result, error) {
	b := accounting.NewBuilder(s.w)
	b.AddShard(s.tally, &s.ledger, accounting.ShardState{Stations: s.records, Notes: s.notes})
	return b.Build(schemes)
}

func (s *shard) result(t *testing.T) scenariotest.Result {
	t.Helper()
	result, err := s.build(func(*accounting.Builder) {})
	if err != nil {
		t.Fatal(err)
	}
	return scenariotest.NewResult(t, result)
}

func TestTheTimeMetricsCoverEveryDriverWhoJoinedAStation(t *testing.T) {
	newShard(twoStations(t).World(),
		request{asked: 50, drives: 5, queues: 5, charges: 40, gets: 40, outcome: metrics.Completed}, // Asks in the warm-up, so only its energy and lost time count.
		request{asked: 60, waits: 1, drives: 5, queues: 10, charges: 40, gets: 40, outcome: metrics.Completed},
		request{asked: 100, waits: 2, drives: 4, charges: 20, gets: 20, outcome: metrics.CutShort},
		request{asked: 200, drives: 9, outcome: metrics.Unserved}, // Turned away at once.
		request{asked: 274, drives: 6, queues: 20, outcome: metrics.InProgress},
	).result(t).Expect(figures{
		"requests": 4, "completed": 1, "cutShort": 1, "unserved": 1, "inProgress": 1,
		"meanDecisionSeconds": 60 * (1 + 2) / 3, "meanTravelSeconds": 60 * (6 + 6 + 6) / 3, "meanQueueSeconds": 60 * (10 + 20) / 3,
		"meanChargeSeconds": 60 * (40 + 20) / 3, "meanStaySeconds": 60 * 90 / 3, "meanTotalSeconds": 60 * 108 / 3, "meanSessionSeconds": 60 * (40 + 20) / 2,
		"lostHours": (40 + 56 + 26 + 9 + 26) / 60.0, "demandMetShare": (40 + 40 + 20) / 200.0,
	}).ExpectWithin(0.004*1200, figures{"p95QueueSeconds": 1200})
}

func TestAParkedDriverLosesOnlyTheQueue(t *testing.T) {
	s := newShard(twoStations(t).World(),
		request{asked: 60, queues: 6, charges: 120, gets: 40, outcome: metrics.Completed, parked: true},
		request{asked: 70, queues: 12, charges: 30, gets: 40, outcome: metrics.Completed})
	s.result(t).Expect(figures{"lostHours": (6 + 42) / 60.0})
	if got := s.ledger.EnRouteQueue; got.Count != 1 || got.Value() != float64(12*minute) {
		t.Errorf("the queue time of those who stopped to charge is %+v", got)
	}
}

func TestAMeanOfNothingIsMarkedUndefined(t *testing.T) {
	w := twoStations(t).World()
	for _, name := range []string{"meanQueueSeconds", "p95QueueSeconds", "meanSessionSeconds", "demandMetShare"} {
		without, with := newShard(w).result(t), newShard(w, request{asked: 60, charges: 1, gets: 1, outcome: metrics.Completed}).result(t)
		if without.Metrics[name] != "0" || !slices.Contains(without.Undefined, name) || slices.Contains(with.Undefined, name) {
			t.Errorf("%s should be 0 and among %v, and not among %v", name, without.Undefined, with.Undefined)
		}
	}
}

func TestARunThatDoesNotBalanceHasNoResult(t *testing.T) {
	w := twoStations(t).World()
	for words, spoil := range map[string]func(*shard){
		"2 requests have 1 outcomes":          func(s *shard) { s.tally.Count(metrics.Requests) },
		"8 mJ entered the vehicles, and 7 mJ": func(s *shard) { metrics.Add(s.tally, metrics.LedgerEntered, int64(1)) },
		"7 mJ entered the vehicles, and 8 mJ": func(s *shard) { s.records[1].Record.Whole.Given++ },
		`station "east" is off by -1 mJ`:      func(s *shard) { s.records[1].Imbalance = -1 },
		"were open for 180001 ms, and 180000": func(s *shard) { s.ledger.Span.Add(1) },
		"queued for 60001 ms, and 60000":      func(s *shard) { s.records[1].Record.Queued.Add(1) },
		"plugged in for 120001 ms, and 12000": func(s *shard) { s.records[1].Record.Plugged.Add(1) },
		"the run failed: no plan":             func(s *shard) { s.notes.Failure = "no plan" },
	} {
		s := newShard(w, request{asked: 60, queues: 1, charges: 2, outcome: metrics.Completed})
		s.records[0].Record.Whole.Delivered = 7
		metrics.Add(s.tally, metrics.LedgerLeft, int64(7))
		s.result(t)
		spoil(s)
		if _, err := s.build(func(*accounting.Builder) {}); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("the error is %v, want %q", err, words)
		}
	}
	if _, err := newShard(w).build(func(b *accounting.Builder) { b.Notes.Failure = "no report" }); err == nil {
		t.Error("a scheme's report has failed, and the run has not")
	}
}

func TestAlerts(t *testing.T) {
	const growing, failed, unplugged, early = "still growing", "of the requests failed", "without getting a charger", "stranded during the warm-up"
	quick := func(n int) []request {
		return slices.Repeat([]request{{asked: 60, charges: 1, outcome: metrics.Completed}}, n)
	}
	// waiting returns drivers who queue from a minute until the end. The measured quarters are the hours from 1 to 4.
	waiting := func(n int, from units.Time) []request {
		return slices.Repeat([]request{{asked: from, queues: 300 - from, outcome: metrics.InProgress}}, n)
	}
	// queued returns drivers who queue through the third quarter.
	queued := func(n int) []request {
		return slices.Repeat([]request{{asked: 180, queues: 60, charges: 1, outcome: metrics.Completed}}, n)
	}
	w := twoStations(t).World()
	for name, c := range map[string]struct {
		requests []request
		want     string
	}{
		"1% unserved":                      {append(quick(99), request{asked: 60, outcome: metrics.Unserved}), ""},
		"over 1% unserved":                 {append(quick(98), request{asked: 60, outcome: metrics.Unserved}), failed},
		"over 1% stranded":                 {append(quick(98), request{asked: 60, outcome: metrics.Stranded}), failed},
		"1% leave the queue":               {append(quick(99), request{asked: 60, queues: 5, outcome: metrics.CutShort}), ""},
		"over 1% leave the queue":          {append(quick(98), request{asked: 60, queues: 5, outcome: metrics.CutShort}), unplugged},
		"stranded in the warm-up":          {[]request{{asked: 59, outcome: metrics.Stranded}}, early},
		"two are too few to tell":          {waiting(2, 60), ""},
		"three have waited all along":      {waiting(3, 60), growing},
		"three have waited for 15 minutes": {waiting(3, 285), ""},
		"their wait is a quarter of all":   {append(queued(9), waiting(3, 240)...), ""},
		"their wait is over a quarter":     {append(queued(8), waiting(3, 240)...), growing},
		// Of the drivers in the last quarter, few are left at the end, or have waited long.
		"the backlog rises from 0 to 4": {append(slices.Repeat([]request{{asked: 240, queues: 50, charges: 1, outcome: metrics.Completed}}, 4), waiting(4, 290)...), growing},
		"the backlog rises from 1 to 4": {slices.Concat(queued(1), slices.Repeat([]request{{asked: 240, queues: 50, charges: 1, outcome: metrics.Completed}}, 4), waiting(4, 290)), ""},
	} {
		t.Run(name, func(t *testing.T) {
			result := newShard(w, c.requests...).result(t)
			for _, words := range []string{growing, failed, unplugged, early} {
				result.ExpectWarning(words, words == c.want)
			}
			// The east station is always idle here, which raises an alert of its own after a long wait.
			others := slices.DeleteFunc(result.Alerts, func(a metrics.Alert) bool { return a.Kind == metrics.WaitsBesideIdleChargers })
			if len(others) != min(len(c.want), 1) {
				t.Errorf("the alerts are %v", result.Alerts)
			}
		})
	}
}

func TestFailuresAreListedByTheirEnd(t *testing.T) {
	w := twoStations(t).World()
	newShard(w, request{asked: 60, queues: 30, outcome: metrics.Unserved}, request{asked: 70, drives: 10, outcome: metrics.Stranded}).result(t).
		ExpectRows(metrics.FailuresTable, "demand driver outcome requestSeconds endSeconds station district x lon",
			"cars 70 stranded 4200 4800 - w 2000 -", "cars 60 unserved 3600 5400 west w 2000 -")

	late := slices.Repeat([]request{{asked: 90, outcome: metrics.Unserved}}, 20_000)
	rows := newShard(w, append(late, request{asked: 60, outcome: metrics.Unserved})...).result(t).ExpectWarning("only the first 10000 of 20001", true).Rows(metrics.FailuresTable)
	if len(rows) != 10_000 || rows[0]["driver"] != "60" {
		t.Errorf("%d failures are listed, from %v", len(rows), rows[0])
	}
}

func TestStopsAreCountedByTheirPlaceAndHourOfArrival(t *testing.T) {
	w := twoStations(t).Plus("startDay: Friday", "startTime: '22:00'").World()
	s := newShard(w,
		request{asked: 110, drives: 9, queues: 10, charges: 20, gets: 20, outcome: metrics.Completed},
		request{asked: 110, drives: 10, charges: 30, gets: 30, outcome: metrics.Completed},
		request{asked: 130, charges: 60, gets: 10, outcome: metrics.Completed},
		request{asked: 60, charges: 120, gets: 5, outcome: metrics.Completed, parked: true})
	s.ledger.NoteStop(w, accounting.PrivatePlace(demand.Home), 4*hour, 9*hour, 7*kWh)
	s.ledger.NoteStop(w, accounting.PrivatePlace(demand.Work), 50*hour, 8*hour, 6*kWh)
	result := s.result(t)
	table := result.Table(metrics.ArrivalHoursTable)
	table.Rows = slices.DeleteFunc(table.Rows, func(row []string) bool { return row[table.Column("stops")] == "0" })
	result.ExpectRows(metrics.ArrivalHoursTable, "place day hour stops meanStayHours meanEnergyKWh",
		"home weekend 2 1 9 7", "work weekday 0 1 8 6", "parked weekday 23 1 2 5", "enRoute weekday 23 1 0.5 20", "enRoute weekend 0 2 0.75 20")
}

func TestLedgersAddUpTheSameHoweverTheRequestsAreSplit(t *testing.T) {
	w := twoStations(t).Plus("tariff: {energy: {constant: '0.2'}}").World()
	digest := func(lanes int) string {
		random, s, ledgers := rand.New(rand.NewPCG(1, 1)), newShard(w), make([]accounting.Ledger, lanes)
		span := func(most int) units.Time { return units.Time(random.IntN(most)) }
		for i := range 200 {
			r := request{units.Time(i), span(3), span(9), span(20), span(3) * span(30), units.Energy(span(40)), metrics.Completed + metrics.Outcome(span(5)), span(4) == 0}
			s.add(r, &ledgers[i%lanes])
			ledgers[i%lanes].Private.Add(w, demand.Home+demand.Place(span(2)), w.Stations[span(2)].Node, r.asked*minute, (r.asked+span(90))*minute, 9*kW, 10*kW)
		}
		for i := range slices.Backward(ledgers) {
			s.ledger.Merge(&ledgers[i])
		}
		result := s.result(t)
		return result.Digest + strings.Join(slices.Concat(append(result.Table(metrics.DistrictLoadTable).Rows, result.Warnings)...), " ")
	}
	if one, seven := digest(1), digest(7); one != seven {
		t.Errorf("one ledger gives\n%s\nand seven give\n%s", one, seven)
	}
}

func TestASurveyGetsTheMeasuredNeedsOfItsSample(t *testing.T) {
	w := twoStations(t).World()
	var got [][2]int64
	w.City.Survey = &demand.Survey{Every: 3, Take: func(needs []demand.Need) {
		for _, need := range needs {
			got = append(got, [2]int64{need.Driver, int64(need.Time / minute)})
		}
	}}
	s := newShard(w)
	for _, asks := range [][2]int64{{6, 59}, {6, 60}, {4, 70}, {3, 80}, {6, 90}, {9, 100}} {
		v := fleet.NewVisit(0, asks[0], units.Time(asks[1])*minute, 0)
		v.Pinned = v.Driver == 9 // A driver who just turns up would not go to a new site.
		s.ledger.NoteRequest(w, &v, 0)
	}
	if s.result(t); !slices.Equal(got, [][2]int64{{3, 80}, {6, 60}, {6, 90}}) {
		t.Errorf("the survey gets the drivers and minutes %v", got)
	}
}
