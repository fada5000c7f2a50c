package report

import (
	"fmt"
	"math"
	"slices"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/results/chart"
)

// failureSymbol is the mark of an outcome: a path in pixels about its place.
type failureSymbol struct {
	outcome, path, colour string
	// middle is how far above its place the mark is centred.
	middle float64
}

// The symbols differ in shape and in colour. An unserved driver is often at a station, so that mark
// points at its place and leaves the station's colour in view.
var failureSymbols = []failureSymbol{
	{"unserved", "M0 0l-6-12h12z", "#0072b2", 6},
	{"stranded", "M0-2.5l4-4 2.5 2.5-4 4 4 4-2.5 2.5-4-4-4 4-2.5-2.5 4-4-4-4 2.5-2.5z", chart.Ink, 0},
}

// failureMark stands for a cluster of nearby rows with the same outcome. It is drawn at the position of the first row.
type failureMark struct {
	symbol, first, rows int
	x, y                float64
}

// failureMarks clusters the rows on ever coarser grids until the marks are few enough, so that no row is left out.
func (m *cityMap) failureMarks(source *metrics.Table) []failureMark {
	outcomes, xs, ys := texts(source, "outcome"), numbers(source, "x"), numbers(source, "y")
	for cell := m.pixel; ; cell *= 2 {
		var marks []failureMark
		positions := map[[3]float64]int{}
		for row, outcome := range outcomes {
			symbol := slices.IndexFunc(failureSymbols, func(s failureSymbol) bool { return s.outcome == outcome })
			x, y := m.place(xs[row], ys[row])
			if symbol < 0 || math.IsNaN(x+y) {
				continue
			}
			key := [3]float64{float64(symbol), math.Floor(x / cell), math.Floor(y / cell)}
			if _, found := positions[key]; !found {
				positions[key], marks = len(marks), append(marks, failureMark{symbol: symbol, first: row, x: x, y: y})
			}
			marks[positions[key]].rows++
		}
		if len(marks) <= limits.ReportDots {
			return marks
		}
	}
}

func (m *cityMap) drawFailures() {
	source := m.Result.Table(metrics.FailuresTable)
	if source == nil {
		return
	}
	demands, drivers, ends := texts(source, "demand"), texts(source, "driver"), numbers(source, "endSeconds")
	m.Printf(`<g class="failures whole-run">`)
	for _, mark := range m.failureMarks(source) {
		symbol := failureSymbols[mark.symbol]
		who := fmt.Sprintf("%s %s at %s", demands[mark.first], drivers[mark.first], clockTime(m.Scenario, ends[mark.first]))
		if mark.rows > 1 {
			who = "first " + who
		}
		size := min(1.8, 0.9+0.3*math.Log10(float64(mark.rows)))
		m.drawSymbol(symbol, mark.x, mark.y, size*m.pixel, fmt.Sprintf("%s %s\n%s", count(mark.rows), symbol.outcome, who))
	}
	m.Printf("</g>")
}

// drawSymbol sets the outline's width by style, since zooming rescales both the attribute and the transform.
func (m *cityMap) drawSymbol(symbol failureSymbol, x, y, size float64, note string) {
	m.Printf(`<path transform="translate(%.0f %.0f) scale(%.2f)" d="%s" fill="%s" stroke="#fff" style="stroke-width:1">%s</path>`,
		x, y, size, symbol.path, symbol.colour, chart.Tooltip(note))
}

func (m *cityMap) drawFailureLegend(x, y float64) {
	outcomes := texts(m.Result.Table(metrics.FailuresTable), "outcome")
	for _, symbol := range failureSymbols {
		if slices.Contains(outcomes, symbol.outcome) {
			m.drawSymbol(symbol, x, y+symbol.middle, 1, "")
			m.Text(x+12, y+4, symbol.outcome, "")
			x += 96
		}
	}
	if len(outcomes) > 0 {
		note := "larger marks stand for more drivers"
		if allFailures(&m.Result) > len(outcomes) {
			note = "the first " + count(len(outcomes)) + "; " + note
		}
		m.Text(x-6, y+4, "("+note+")", "")
	}
}

// allFailures counts the requests that failed, of which the table holds only the first.
func allFailures(result *metrics.Result) int {
	return int(number(result.Metrics["unserved"]) + number(result.Metrics["stranded"]))
}

// failuresSection lists who was stranded or unserved, where and when.
func failuresSection(s *results.Scenario) section {
	source := s.Result.Table(metrics.FailuresTable)
	if source == nil || len(source.Rows) == 0 {
		return section{}
	}
	east := column{Name: "x", Meaning: "metres east on the map", Numeric: true}
	north := column{Name: "y", Meaning: "metres north on the map", Numeric: true}
	if texts(source, "lon")[0] != "" {
		east, north = column{Name: "lon", Numeric: true}, column{Name: "lat", Numeric: true}
	}
	t := &table{Columns: []column{
		{Name: "demand", Meaning: "the driver's fleet or arrivals"}, {Name: "driver", Numeric: true}, {Name: "outcome"},
		{Name: "requested", Numeric: true}, {Name: "ended", Numeric: true},
		{Name: "station", Meaning: "the last one tried"}, {Name: "district"}, east, north,
	}}
	if !hasMap(s) {
		t.Columns = t.Columns[:len(t.Columns)-2]
	}
	timeColumns := map[string]string{"requested": "requestSeconds", "ended": "endSeconds"}
	rows := make([][]cell, t.limit(len(source.Rows), source.Name))
	for _, c := range t.Columns {
		name, isTime := timeColumns[c.Name]
		if !isTime {
			name = c.Name
		}
		for row, value := range texts(source, name)[:len(rows)] {
			text := value
			if isTime {
				text = clockTime(s, number(value))
			}
			rows[row] = append(rows[row], cell{text: text, value: value})
		}
	}
	for _, cells := range rows {
		t.addRow(false, cells...)
	}
	if all := allFailures(&s.Result); all > len(source.Rows) {
		t.Note = fmt.Sprintf("These are the first %s of %s rows. %s.csv and the map have the first %s.",
			count(len(rows)), count(all), source.Name, count(len(source.Rows)))
	}
	return section{Title: "Stranded and unserved", Table: t,
		Notes: []string{"Each request that ended with an empty battery on the road, or without a charge, and where it ended."}}
}

// clockTime writes a time of the run as a time of day, with the day if the run passes a midnight.
func clockTime(s *results.Scenario, seconds float64) string {
	if math.IsNaN(seconds) {
		return brief(seconds)
	}
	start := s.Spec.StartTime.Value().Seconds()
	at := int64(onTheClock(s, seconds))
	text := fmt.Sprintf("%02d:%02d:%02d", at%int64(day)/3600, at%3600/60, at%60)
	if s.StartDate != "" {
		return dateOf(s, float64(at)/day).Format("2006-01-02 ") + text
	}
	if start+s.Spec.Duration.Value().Seconds() > day {
		return fmt.Sprintf("day %d, %s", at/int64(day)+1, text)
	}
	return text
}
