package feeder

import (
	"fmt"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/powerflow"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
)

const withoutVehicles = "WithoutVehicles"

func (s *scheme) report(b *accounting.Builder) {
	with, without := s.study(s.simulated(b)), s.study(s.sites)
	with.setMetrics(b, "")
	without.setMetrics(b, withoutVehicles)
	b.Result.Tables = append(b.Result.Tables, s.seriesTable(with, without), s.busesTable(with, without), s.branchesTable(with, without))
	s.reportHeadroom(b, with, without)
	s.warn(b, with, without)
}

// simulated returns the loads of the run, and warns of the chargers that are not on the feeder.
func (s *scheme) simulated(b *accounting.Builder) loads {
	l := make(loads, len(s.Buses))
	var elsewhere int
	for id, bus := range s.Feeder.Stations {
		if series := &b.Closed[id].Record.Load.ForFeeder; bus != demand.OffFeeder && series.Partial != nil {
			l.add(bus, series.Means())
		} else if bus == demand.OffFeeder && !s.World.Stations[id].Lot {
			elsewhere++
		}
	}
	private := &b.Ledger.Private
	for bus := range private.Buses {
		if series := &private.Buses[bus]; series.Partial != nil {
			l.add(int32(bus), series.Means())
		}
	}
	if energy := private.OffFeeder.Float(); elsewhere > 0 || energy > 0 {
		b.Warn("spec.feeder: %d stations, and %s kWh at homes and workplaces, are left out as being elsewhere or over %s from a bus",
			elsewhere, accounting.KilowattHours(energy), s.Spec.Feeder.Within)
	}
	return l
}

func (s *scheme) warn(b *accounting.Builder, with, without *study) {
	alert := func(kind metrics.AlertKind, message string) {
		b.Result.Alerts = append(b.Result.Alerts, metrics.Alert{Kind: kind, Message: message})
	}
	outside := func(t *study) string {
		return fmt.Sprintf("for %s h, first on %s by %s", metrics.Format(hours(t.outside)), s.when(t.firstOutside), s.describe(t.moments[t.firstOutside].strain))
	}
	if with.collapsed > 0 {
		alert(metrics.FeederCollapses, fmt.Sprintf("the feeder cannot carry its load: the power flow has no solution for %s h, first on %s, "+
			"so the run has no lowest voltage, loading or losses", metrics.Format(hours(with.collapsed)), s.when(with.firstCollapsed)))
	}
	if s.SolarAtNight > 0 {
		alert(metrics.SolarAtNight, fmt.Sprintf("the feeder's loadings, voltages and headroom count on %s kW of solar power at night: "+
			"set feeder.generationProfile to the hours of daylight, or feeder.generation to 0%%", metrics.Format(s.SolarAtNight*1000)))
	}
	if without.outside > 0 {
		b.Warn("spec.feeder: is outside its limits before any vehicle charges, %s: check load, profile and the limits", outside(without))
	}
	if with.outside > without.outside {
		b.Warn("spec.feeder: is outside its limits %s", outside(with))
	}
	if s.SeriesStep > 15*units.Minute {
		b.Warn("spec.output.interval: the power flow sees only the mean of each %s, which can hide an overload: set it to 15m", s.Spec.Output.Interval)
	}
	if !s.rated(false) && !s.rated(true) {
		b.Warn("spec.feeder.from: rates no line or transformer, so only voltage limits the feeder")
	}
}

func (s *scheme) seconds(step int) string { return accounting.Seconds(float64(s.start(step))) }

func (s *scheme) seriesTable(studies ...*study) metrics.Table {
	columns := [][]metrics.Column{accounting.Columns(metrics.Decimal, "startSeconds")}
	for _, suffix := range []string{"", withoutVehicles} {
		columns = append(columns, accounting.Columns(metrics.Text, "state"+suffix),
			accounting.Columns(metrics.Decimal, "addedKW"+suffix, "minVoltagePerUnit"+suffix, "maxLineLoading"+suffix, "maxTransformerLoading"+suffix, "lossesKW"+suffix))
	}
	table, lines, transformers := accounting.NewTable(metrics.FeederSeriesTable, columns...), s.rated(false), s.rated(true)
	for step := range s.steps() {
		row := []string{s.seconds(step)}
		for _, t := range studies {
			m, state, added := &t.moments[step], "within", 0.0
			if !m.solved() {
				state = "noSolution"
			} else if m.strain.Excess > 0 {
				state = "outside"
			}
			for _, megawatts := range t.loads.at(step) {
				added += megawatts
			}
			row = append(row, state, metrics.Format(added*1000), cell(m.solved(), metrics.Precise(m.voltage)), cell(m.solved() && lines, metrics.Precise(m.line)),
				cell(m.solved() && transformers, metrics.Precise(m.transformer)), cell(m.solved(), metrics.Format(m.kW)))
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

// cell returns the text of a value that is known, and otherwise an empty cell.
func cell(known bool, text string) string {
	if !known {
		return ""
	}
	return text
}

func wearColumns(name string) []metrics.Column {
	return accounting.Columns(metrics.Decimal, name, "atSeconds", name+withoutVehicles, "hoursOutsideLimits", "firstOutsideSeconds")
}

func (s *scheme) wearCells(with, without *wear) []string {
	return []string{
		cell(with.worst > 0, metrics.Precise(with.worst)), cell(with.worst > 0, s.seconds(with.worstAt)), cell(without.worst > 0, metrics.Precise(without.worst)),
		metrics.Format(hours(with.outside)), cell(with.outside > 0, s.seconds(with.firstOutside)),
	}
}

func (s *scheme) busesTable(with, without *study) metrics.Table {
	table := accounting.NewTable(metrics.FeederBusesTable, accounting.Columns(metrics.Text, "bus", "name", "kind"),
		accounting.Columns(metrics.Decimal, "x", "y", "peakAddedKW", "lowerLimitPerUnit", "upperLimitPerUnit"), wearColumns("minVoltagePerUnit"))
	for i, bus := range s.Buses {
		kind, peak := [...]string{powerflow.Plain: "load", powerflow.Source: "source", powerflow.Regulated: "regulated"}[bus.Role], 0.0
		if !s.Supplied(i) {
			kind = "unsupplied"
		}
		for step, watts := range with.loads[i] {
			if s.measured(step) > 0 {
				peak = max(peak, watts)
			}
		}
		row := []string{bus.Name, bus.Label, kind, cell(bus.Placed, metrics.Precise(bus.X)), cell(bus.Placed, metrics.Precise(bus.Y)), metrics.Format(peak / 1000), "", ""}
		if kind == "load" {
			row[6], row[7] = metrics.Precise(s.limits.Lowest[i]), metrics.Precise(s.limits.Highest[i])
		}
		table.Rows = append(table.Rows, append(row, s.wearCells(&with.buses[i], &without.buses[i])...))
	}
	return table
}

func (s *scheme) branchesTable(with, without *study) metrics.Table {
	table := accounting.NewTable(metrics.FeederBranchesTable, accounting.Columns(metrics.Text, "branch", "kind", "from", "to"), accounting.Columns(metrics.Decimal, "limit"), wearColumns("maxLoading"))
	for i, branch := range s.Branches {
		kind := "line"
		switch {
		case branch.OpenFrom || branch.OpenTo:
			kind = "open"
		case branch.Transformer:
			kind = "transformer"
		case branch.Impedance == powerflow.Phasor{}:
			kind = "switch"
		}
		row := []string{branch.Name, kind, s.Buses[branch.From].Name, s.Buses[branch.To].Name, cell(branch.RatedFrom > 0, metrics.Precise(s.limits.Loadings[i]))}
		table.Rows = append(table.Rows, append(row, s.wearCells(&with.branches[i], &without.branches[i])...))
	}
	return table
}
