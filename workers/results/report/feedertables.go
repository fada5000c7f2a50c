package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
)

// weakestRows is how many of the weakest buses and branches are listed.
const weakestRows = 10

func numberCell(value float64, write func(float64) string) cell {
	if math.IsNaN(value) {
		return cell{text: "–"}
	}
	return cell{text: write(value), value: strconv.FormatFloat(value, 'f', -1, 64)}
}

func momentCell(s *results.Scenario, seconds float64) cell {
	return numberCell(seconds, func(seconds float64) string { return momentName(s, seconds) })
}

func loading(share float64) string { return amount(share, "share") }

func limitColumns(worst string) []column {
	return []column{
		{Name: worst, Numeric: true}, {Name: "when", Numeric: true}, {Name: "without vehicles", Numeric: true}, {Name: "limit", Numeric: true},
		{Name: "first gives way", Meaning: "the first step in which it is outside its limits", Numeric: true}, {Name: "hours outside", Numeric: true},
	}
}

func (f *feeder) limitCells(e *element, write func(float64) string) []cell {
	first := cell{text: "never"}
	if e.violatesLimits() {
		first = momentCell(f.Scenario, e.firstOutside)
		first.strong = true
	}
	return []cell{
		numberCell(e.worst, write), momentCell(f.Scenario, e.worstAt), numberCell(e.before, write), numberCell(e.limit, write),
		first, numberCell(e.hoursOutside, brief),
	}
}

// weakestTable lists the first weakestRows of `all` elements. name is the CSV table that has every element.
func weakestTable(columns []column, all int, name string, row func(int) []cell) *table {
	if all == 0 {
		return nil
	}
	t := &table{Columns: columns}
	if all > weakestRows {
		t.Note = fmt.Sprintf("These are the weakest %d of %s. %s.csv has them all.", weakestRows, count(all), name)
	}
	for i := range min(all, weakestRows) {
		t.addRow(false, row(i)...)
	}
	return t
}

func (f *feeder) busesTable() *table {
	columns := append([]column{{Name: "bus"}}, limitColumns("lowest voltage (per unit)")...)
	return weakestTable(columns, len(f.weakBuses), metrics.FeederBusesTable, func(i int) []cell {
		b := f.weakBuses[i]
		return append([]cell{{text: b.title()}}, f.limitCells(&b.element, perUnit)...)
	})
}

func (f *feeder) branchesTable() *table {
	columns := append([]column{{Name: "branch"}, {Name: "buses"}}, limitColumns("highest loading")...)
	return weakestTable(columns, len(f.weakBranches), metrics.FeederBranchesTable, func(i int) []cell {
		b := f.weakBranches[i]
		return append([]cell{{text: b.name}, {text: f.buses[b.from].name + " to " + f.buses[b.to].name}}, f.limitCells(&b.element, loading)...)
	})
}

// headroom is the further load that a station's bus can take. kW is NaN if nothing limits it.
type headroom struct {
	station, bus, limitedBy, limitedByBefore string
	kW, at, kWBefore                         float64
}

// headroomsOf returns the headroom of each station, the least first.
func headroomsOf(result *metrics.Result) (headrooms []headroom) {
	source := result.Table(metrics.HeadroomTable)
	buses, causes, causesBefore := texts(source, "bus"), texts(source, "limitedBy"), texts(source, "limitedBy"+withoutVehicles)
	kW, ats, kWBefore := numbers(source, "headroomKW"), numbers(source, "atSeconds"), numbers(source, "headroomKW"+withoutVehicles)
	for i, station := range texts(source, "station") {
		headrooms = append(headrooms, headroom{station, buses[i], causes[i], causesBefore[i], kW[i], ats[i], kWBefore[i]})
	}
	slices.SortStableFunc(headrooms, func(a, b headroom) int { return cmp.Compare(-b.kW, -a.kW) }) // Negated, so that NaN comes last.
	return headrooms
}

func headroomTable(s *results.Scenario) *table {
	headrooms := headroomsOf(&s.Result)
	if len(headrooms) == 0 {
		return nil
	}
	t := &table{Columns: []column{
		{Name: "station"}, {Name: "bus"}, {Name: "headroom (kW)", Numeric: true}, {Name: "limited by"}, {Name: "when", Numeric: true},
		{Name: "without vehicles (kW)", Numeric: true}, {Name: "then limited by"},
	}}
	for _, r := range headrooms[:t.limit(len(headrooms), metrics.HeadroomTable)] {
		t.addRow(false, cell{text: r.station}, cell{text: r.bus}, numberCell(r.kW, brief), cell{text: r.limitedBy}, momentCell(s, r.at),
			numberCell(r.kWBefore, brief), cell{text: r.limitedByBefore})
	}
	return t
}
