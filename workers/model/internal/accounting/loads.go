package accounting

import (
	"slices"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/meter"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/roads"
)

// PrivateLoad is what chargers at home and at work draw. Its arrays are by the kind of place.
type PrivateLoad struct {
	// Energy is what reached the batteries after the warm-up.
	Energy [demand.Work + 1]metrics.Sum
	Series [demand.Work + 1]metrics.Series
	Peak   metrics.Series
	// Cost is the energy drawn at the model's price for a kWh, and Carbon is its emissions.
	Cost, Carbon meter.Total
	// Districts is empty unless the loads are listed.
	Districts [][demand.Work + 1]metrics.Series
	// Buses has the load at each bus, and is empty without a feeder. OffFeeder is the energy of the chargers that are
	// on no bus of the feeder.
	Buses     []metrics.Series
	OffFeeder metrics.Sum
	// Withheld is what the feeder kept from the batteries in the measured time, less what they made up later at private
	// chargers.
	Withheld metrics.Sum
}

// Add records an interval in which a private charger draws the power draws, of which the power gets reaches the
// battery.
func (l *PrivateLoad) Add(w *world.World, place demand.Place, node roads.Node, from, until units.Time, gets, draws units.Power) {
	add := func(series *metrics.Series, step, from units.Time) {
		series.Step, series.End = step, w.End
		series.Add(from, until, int64(draws))
	}
	add(&l.Series[place], w.SeriesStep, from)
	if w.DistrictStep > 0 {
		if l.Districts == nil {
			l.Districts = make([][demand.Work + 1]metrics.Series, len(w.ByDistrict))
		}
		add(&l.Districts[w.City.Districts.OfNode[node]][place], w.DistrictStep, from)
	}
	if feeder := w.City.Feeder; feeder != nil {
		if l.Buses == nil {
			l.Buses = make([]metrics.Series, len(feeder.Buses))
		}
		if bus := feeder.Private[place][node]; bus != demand.OffFeeder {
			add(&l.Buses[bus], w.SeriesStep, from)
		} else {
			l.OffFeeder.Add(int64(draws.Over(until - from)))
		}
	}
	if measured := max(from, w.Rules.WarmUp); measured < until {
		add(&l.Peak, w.PeakStep, measured)
		l.Energy[place].Add(int64(gets.Over(until - measured)))
		if rates := w.City.Rates; rates != nil {
			if l.Carbon.Add(&rates.Carbon, measured, until, draws); rates.Tariff != nil {
				l.Cost.Add(&rates.Tariff.Energy, measured, until, draws)
			}
		}
	}
}

func (l *PrivateLoad) merge(other *PrivateLoad) {
	if l.Districts == nil && other.Districts != nil {
		l.Districts = make([][demand.Work + 1]metrics.Series, len(other.Districts))
	}
	for place := range l.Series {
		l.Energy[place].Merge(other.Energy[place])
		addSeries(&l.Series[place], &other.Series[place])
		for district := range other.Districts {
			addSeries(&l.Districts[district][place], &other.Districts[district][place])
		}
	}
	if l.Buses == nil && other.Buses != nil {
		l.Buses = make([]metrics.Series, len(other.Buses))
	}
	for bus := range other.Buses {
		addSeries(&l.Buses[bus], &other.Buses[bus])
	}
	l.OffFeeder.Merge(other.OffFeeder)
	l.Withheld.Merge(other.Withheld)
	addSeries(&l.Peak, &other.Peak)
	l.Cost.Merge(other.Cost.Sum)
	l.Carbon.Merge(other.Carbon.Sum)
}

// addSeries adds a series to a total that has the same steps, or is empty.
func addSeries(total, more *metrics.Series) {
	if more.Partial == nil {
		return
	}
	if total.Partial == nil {
		*total = metrics.Series{Step: more.Step, End: more.End, Partial: make([]int64, len(more.Partial)), Changes: make([]int64, len(more.Changes))}
	}
	for i := range more.Partial {
		total.Partial[i] += more.Partial[i]
		total.Changes[i] += more.Changes[i]
	}
}

// MeansOf adds up some series, and returns the mean of the sum in each step. Each series must have that step, or be
// empty.
func (b *Builder) MeansOf(step units.Time, parts ...*metrics.Series) []float64 {
	total := metrics.Series{Step: step, End: b.End}
	for _, part := range parts {
		addSeries(&total, part)
	}
	return total.Means()
}

func kilowatts(watts float64) string {
	if watts == 0 { // Most cells of a large table are zero, so this saves time.
		return "0"
	}
	return metrics.Format(watts / float64(units.Kilowatt))
}

func (b *Builder) loadFigures() {
	private := &b.Ledger.Private
	b.SetNumber("peakTotalKW", slices.Max(b.MeansOf(b.PeakStep, &b.Peak, &private.Peak))/float64(units.Kilowatt))
	if slices.ContainsFunc(b.Spec.Fleets, func(f v1alpha1.Fleet) bool { return f.Daily != nil || f.Routine != nil || f.Plans != nil }) {
		b.SetEnergy("homeEnergyKWh", private.Energy[demand.Home].Float())
		b.SetEnergy("workEnergyKWh", private.Energy[demand.Work].Float())
		if b.Spec.Feeder != nil && b.Spec.Feeder.LimitToHeadroom {
			b.SetEnergy("withheldKWh", max(private.Withheld.Float(), 0))
		}
	}
	if private.Peak.Partial != nil && len(b.Spec.Districts.Limits) > 0 {
		b.Warn("spec.districts.limits: holds the stations alone, not the chargers at home and at work: district-load.csv has their load")
	}
}

// listLoads adds the tables of the load by district and by station.
func (b *Builder) listLoads() {
	if b.DistrictStep == 0 {
		return
	}
	if step := max(b.DistrictStep, b.Rules.LoadStep); step > b.SeriesStep {
		b.Warn("output.loads: the tables have steps of up to %s s, to keep each within %d rows", Seconds(float64(step)), limits.LoadRows)
	}
	b.Result.Tables = append(b.Result.Tables, b.districtLoadTable(), b.stationLoadTable())
}

func (b *Builder) startCells(step units.Time) (cells []string) {
	for t := units.Time(0); t < b.End; t += step {
		cells = append(cells, Seconds(float64(t)))
	}
	return cells
}

func (b *Builder) districtLoadTable() metrics.Table {
	table := NewTable(metrics.DistrictLoadTable, Columns(metrics.Text, "district"), Columns(metrics.Decimal, "startSeconds", "gridKW", "homeKW", "workKW", "totalKW"))
	starts, step := b.startCells(b.DistrictStep), b.DistrictStep
	for district, name := range b.City.Districts.Names {
		var stations metrics.Series
		for _, id := range b.ByDistrict[district] {
			addSeries(&stations, &b.Closed[id].Record.Load.ForDistrict)
		}
		var private [demand.Work + 1]metrics.Series
		if b.Ledger.Private.Districts != nil {
			private = b.Ledger.Private.Districts[district]
		}
		grid, home, work := b.MeansOf(step, &stations), b.MeansOf(step, &private[demand.Home]), b.MeansOf(step, &private[demand.Work])
		for i, start := range starts {
			table.Rows = append(table.Rows, []string{name, start, kilowatts(grid[i]), kilowatts(home[i]), kilowatts(work[i]), kilowatts(grid[i] + home[i] + work[i])})
		}
	}
	return table
}

func (b *Builder) stationLoadTable() metrics.Table {
	table := NewTable(metrics.StationLoadTable, Columns(metrics.Text, "station"), Columns(metrics.Decimal, "startSeconds", "gridKW", "charging", "queued"))
	starts, step := b.startCells(b.Rules.LoadStep), b.Rules.LoadStep
	table.Rows = slices.Grow(table.Rows, len(b.Closed)*len(starts))
	vehicles := func(mean float64) string { return kilowatts(mean * float64(units.Kilowatt)) }
	for id := range b.Closed {
		load := &b.Closed[id].Record.Load
		grid, plugged, queued := b.MeansOf(step, &load.Grid), b.MeansOf(step, &load.Plugged), b.MeansOf(step, &load.Queued)
		for i, start := range starts {
			table.Rows = append(table.Rows, []string{b.City.Stations[id].Name, start, kilowatts(grid[i]), vehicles(plugged[i]), vehicles(queued[i])})
		}
	}
	return table
}
