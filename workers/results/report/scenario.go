package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"chargesim.dev/chargesim/workers/internal/notation"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/results/chart"
	"chargesim.dev/chargesim/workers/sweep"
)

func (r *Report) addScenario(s *results.Scenario) {
	result := &s.Result
	stations := result.Table(metrics.StationsTable)
	chargers := 0
	for _, n := range numbers(stations, "chargers") {
		chargers += int(n)
	}
	r.Lead = fmt.Sprintf("%s at %s in %s, for %s. Policy %s, information %s, seed %d.",
		plural(chargers, "charger"), plural(len(texts(stations, "station")), "station"), plural(len(s.Map.Districts), "district"),
		s.Spec.Duration, s.Spec.Selection.Policy, s.Spec.Information.Mode, s.Spec.Seed)
	if onlyLogs(s) {
		r.Lead = logLead(s, chargers)
	}
	homesAlone := results.HomesAlone(&s.Spec)
	if homesAlone {
		r.Lead = fmt.Sprintf("no stations, for %s. Seed %d.", s.Spec.Duration, s.Spec.Seed)
	}
	if vehicles := vehiclesOf(s); vehicles != "" {
		r.Lead = vehicles + " and " + r.Lead
	}
	for _, alert := range result.Alerts {
		r.alerts = append(r.alerts, alert.Message)
	}
	r.findings, r.Tiles = findingsOf(s), append(servedTiles(result), tilesOf(result)...)
	if onlyLogs(s) {
		r.Tiles = logTiles(result)
	} else if homesAlone {
		r.Tiles = homeTiles(result)
	}
	r.add(observedSection(s))
	r.add(realSessionsSection(s))
	r.add(section{Title: "Load by place", Figures: slices.Concat(loadFigures(s), arrivalFigures(s))})
	r.add(mapSection(s))
	r.add(leftOutSection(s))
	r.add(section{Title: "Queues and power", Figures: timeFigures(s)})
	for _, part := range feederSections(s) {
		r.add(part)
	}
	r.add(billsSection(s))
	r.add(section{Title: "Metrics", Table: metricsTable(result, homesAlone)})
	r.add(failuresSection(s))
	r.add(section{Title: "Stations", Table: tableOf(withoutEmptyMeans(result, metrics.StationsTable, "station"))})
	if len(texts(result.Table(metrics.DistrictsTable), "district")) > 1 && !homesAlone {
		r.add(section{Title: "Districts", Table: tableOf(withoutEmptyMeans(result, metrics.DistrictsTable, "district"))})
	}
	r.add(section{Title: "Storage deliveries", Table: tableOf(result.Table(metrics.DeliveriesTable))})
	r.add(spansSection(s))
}

// vehiclesOf counts a run's vehicles in words, or returns "". The count of through traffic is a daily flow.
func vehiclesOf(s *results.Scenario) string {
	var passing int64
	for _, fleet := range s.Spec.Fleets {
		if fleet.Through != nil {
			passing += int64(fleet.Count)
		}
	}
	var parts []string
	if staying := s.Spec.Vehicles() + s.PlanVehicles - passing; staying > 0 {
		parts = append(parts, plural(int(staying), "vehicle"))
	}
	if passing > 0 {
		parts = append(parts, plural(int(passing), "vehicle")+" a day passing through")
	}
	return strings.Join(parts, ", ")
}

// leadsWithServed says whether the share of drivers served heads a run's figures.
func leadsWithServed(result *metrics.Result) bool {
	return valueOf(result, notation.Served) != "" && slices.ContainsFunc(sweep.SortedMetrics(result.Metrics), notation.IsEveryday)
}

func servedTiles(result *metrics.Result) []tile {
	if !leadsWithServed(result) {
		return nil
	}
	return []tile{{"Drivers served", percent(number(result.Metrics[notation.Served])), "of " + shown(result, "driversInNeed") + " who needed a public charge"}}
}

func tilesOf(result *metrics.Result) []tile {
	show := func(metric string) string { return shown(result, metric) }
	note := func(format, metric string) string {
		if valueOf(result, metric) == "" {
			return "a mean of nothing"
		}
		return fmt.Sprintf(format, show(metric))
	}
	unserved := tile{"Unserved", show("unserved"), "and " + show("stranded") + " stranded"}
	use := tile{"Charger use", show("chargerUtilization"), "of charger time"}
	// Parked drivers neither travel nor queue, and would dominate a mean over all drivers.
	if result.Metrics["parkedStops"] != "" {
		return []tile{
			{"Peak total load", show("peakTotalKW"), "stations alone: " + show("peakGridKW")},
			{"Public stops", show("requests"), show("parkedStops") + " while parked"},
			{"Unmet stops", show("unmetStops"), note("%s of the wishes to plug in", "unmetShare")},
			{"Mean queue en route", show("meanEnRouteQueueSeconds"), "of those who stop to charge"},
			unserved, use,
		}
	}
	return []tile{
		{"Completed stops", show("completed"), "of " + show("requests") + " requests; " + show("inProgress") + " open at the end"},
		{"Mean queue", show("meanQueueSeconds"), note("95%% within %s", "p95QueueSeconds")},
		{"Mean travel", show("meanTravelSeconds"), note("%s to charge", "meanChargeSeconds")},
		unserved,
		{"Peak grid power", show("peakGridKW"), show("energyDeliveredKWh") + " delivered"},
		use,
	}
}

// shown writes a metric with its unit.
func shown(result *metrics.Result, metric string) string {
	return amount(number(valueOf(result, metric)), unitOf(metric))
}

// valueOf returns a metric, or "" if the result lacks it or it is a mean over no values.
func valueOf(result *metrics.Result, metric string) string {
	if slices.Contains(result.Undefined, metric) {
		return ""
	}
	return result.Metrics[metric]
}

// withoutEmptyMeans returns the table of stations or of districts, with no mean queue where nobody arrived. key is the
// column that the table shares with the table of stations.
func withoutEmptyMeans(result *metrics.Result, name, key string) *metrics.Table {
	source, stations := result.Table(name), result.Table(metrics.StationsTable)
	if source == nil || source.Column("meanQueueSeconds") < 0 {
		return source
	}
	visited, arrivals := map[string]bool{}, numbers(stations, "arrivals")
	for i, place := range texts(stations, key) {
		visited[place] = visited[place] || arrivals[i] != 0
	}
	kept := &metrics.Table{Name: name, Columns: source.Columns, Rows: slices.Clone(source.Rows)}
	for i, place := range texts(source, key) {
		if !visited[place] {
			kept.Rows[i] = slices.Clone(source.Rows[i])
			kept.Rows[i][source.Column("meanQueueSeconds")] = ""
		}
	}
	return kept
}

func metricsTable(result *metrics.Result, homesAlone bool) *table {
	t := &table{Columns: []column{{Name: "metric"}, {Name: "value", Numeric: true}, {Name: "meaning"}}}
	for _, name := range sweep.SortedMetrics(result.Metrics) {
		if homesAlone && results.OfStations(name) {
			continue
		}
		definition, _ := sweep.Define(name)
		value := valueOf(result, name)
		t.addRow(false, cell{text: name}, cell{text: written(name, number(value)), value: value}, cell{text: definition.Meaning})
	}
	return t
}

// waitsFigure is the distribution of queue times. Stops without a wait would dwarf the other bars, so they are only in
// the subtitle.
func waitsFigure(result *metrics.Result) (f Figure, ok bool) {
	source := result.Table(metrics.QueueTimesTable)
	from, to, stops := numbers(source, "fromSeconds"), numbers(source, "toSeconds"), numbers(source, "stops")
	var total float64
	for _, n := range stops {
		total += n
	}
	if !(total > 0) || total == stops[0] && (result.Metrics["parkedStops"] != "" || result.Table(metrics.ObservedTable) != nil) {
		return f, false
	}
	longest, bars := to[len(to)-1], chart.Series{Form: chart.Bars}
	u, percent := unitFor("s", longest), unitFor("share", 1)
	for i := 1; i < len(stops); i++ {
		bars.Marks = append(bars.Marks, chart.Mark{
			X: (from[i] + to[i]) / 2 / u.size, SpreadX: (to[i] - from[i]) / 2 / u.size, Y: 100 * stops[i] / total,
			Note: fmt.Sprintf("%s to %s: %s stops", u.show(from[i]), u.show(to[i]), brief(stops[i])),
		})
	}
	c := chart.Chart{
		Title: "Distribution of waits", Series: []chart.Series{bars},
		Subtitle: fmt.Sprintf("%s of %s stops had no wait, and are not drawn", percent.show(stops[0]/total), brief(total)),
	}
	if slices.ContainsFunc(numbers(result.Table(metrics.StationsTable), "turnedAway"), func(n float64) bool { return n > 0 }) {
		c.Subtitle = fmt.Sprintf("Not drawn: %s of %s had no wait or were turned away at once", percent.show(stops[0]/total), brief(total))
	}
	_, _, _, highest := chart.Extent(c.Series)
	c.X, c.Y = chart.Linear(u.label("Queue time"), 0, longest/u.size), chart.Linear("Share of stops (%)", 0, highest)
	return Figure{Name: "waits", SVG: c.SVG()}, true
}

// availabilityFigure shows the stations that have a prediction, or else all that have a site.
func availabilityFigure(result *metrics.Result) (f Figure, ok bool) {
	source := result.Table(metrics.AvailabilityTable)
	hours, arrivals, predicted := numbers(source, "hour"), numbers(source, "arrivals"), numbers(source, "predicted")
	names, receivers := texts(source, "station"), map[string]bool{}
	for i, name := range names {
		if !math.IsNaN(predicted[i]) {
			receivers[name] = true
		}
	}
	byHour := func(shares []float64) (marks []chart.Mark) {
		var served, came [24]float64
		for i, share := range shares {
			if hour := hours[i]; hour >= 0 && hour < 24 && !math.IsNaN(share) && (len(receivers) == 0 || receivers[names[i]]) {
				served[int(hour)] += share * arrivals[i]
				came[int(hour)] += arrivals[i]
			}
		}
		for hour, n := range came {
			if n > 0 {
				share := served[hour] / n
				marks = append(marks, chart.Mark{X: float64(hour) + 0.5, Y: 100 * share,
					Note: fmt.Sprintf("%02d:00, %s of %s arrivals", hour, amount(share, "share"), brief(n))})
			}
		}
		return marks
	}
	c := chart.Chart{
		Title: "Availability by hour", Subtitle: "Drivers who found a charger at once",
		X: clockScale(0, 24), Y: chart.Linear("Availability (%)", 0, 100),
		Series: []chart.Series{{Name: "Simulated", Form: chart.JoinedDots, Marks: byHour(numbers(source, "availability"))}},
	}
	if len(receivers) > 0 {
		c.Subtitle += ", at stations that receive storage"
		c.Series = append(c.Series, chart.Series{Name: "Markov chain", Form: chart.DashedLine, Style: 1, Marks: byHour(predicted)})
	}
	return Figure{Name: "availability", SVG: c.SVG()}, len(c.Series[0].Marks) > 0
}
