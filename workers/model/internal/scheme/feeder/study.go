package feeder

import (
	"math"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/powerflow"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
)

// moment is the state of the feeder in one step. If the power flow has no solution, only strain is set.
type moment struct {
	strain                         powerflow.Strain
	voltage, line, transformer, kW float64
}

func (m *moment) solved() bool { return m.strain != powerflow.Collapsed }

// wear summarizes the voltage of one bus, or the loading of one branch, over the steps that are measured and solved.
type wear struct {
	// worst is the lowest voltage, or the highest loading, and worstAt its step.
	worst   float64
	worstAt int
	outside units.Time
	// firstOutside is the first step outside the limits. It is valid only if outside is above 0.
	firstOutside int
}

func (w *wear) note(step int, lasts units.Time, value float64, worse, outside bool) {
	if worse || w.worst == 0 {
		w.worst, w.worstAt = value, step
	}
	if outside {
		if w.outside == 0 {
			w.firstOutside = step
		}
		w.outside += lasts
	}
}

// study holds the power flows of all steps of the run under one set of loads.
type study struct {
	*scheme
	loads           loads
	moments         []moment
	buses, branches []wear
	// outside is the time outside the limits. It includes collapsed, the time in which the power flow has no solution.
	outside, collapsed           units.Time
	firstOutside, firstCollapsed int
}

func (s *scheme) study(l loads) *study {
	t := &study{scheme: s, loads: l, moments: make([]moment, s.steps()), buses: make([]wear, len(s.Buses)), branches: make([]wear, len(s.Branches))}
	solver := s.NewSolver()
	var state powerflow.State
	for step := range t.moments {
		m, lasts := &t.moments[step], s.measured(step)
		if m.strain = powerflow.Collapsed; solver.SolveAt(s.scales(step), l.at(step)) {
			solver.Read(&state)
			t.observe(step, lasts, &state)
		}
		if m.strain.Excess > 0 && lasts > 0 {
			if t.outside == 0 {
				t.firstOutside = step
			}
			t.outside += lasts
		}
		if !m.solved() && lasts > 0 {
			if t.collapsed == 0 {
				t.firstCollapsed = step
			}
			t.collapsed += lasts
		}
	}
	return t
}

func (t *study) observe(step int, lasts units.Time, state *powerflow.State) {
	m := &t.moments[step]
	*m = moment{strain: t.limits.Worst(state), voltage: state.Voltages[state.Weakest()], kW: state.Losses * 1000}
	for i, loading := range state.Loadings {
		if t.Branches[i].Transformer {
			m.transformer = max(m.transformer, loading)
		} else {
			m.line = max(m.line, loading)
		}
		if w := &t.branches[i]; lasts > 0 {
			w.note(step, lasts, loading, loading > w.worst, loading > t.limits.Loadings[i])
		}
	}
	for i, voltage := range state.Voltages {
		if w := &t.buses[i]; lasts > 0 && voltage > 0 {
			w.note(step, lasts, voltage, voltage < w.worst, voltage < t.limits.Lowest[i] || voltage > t.limits.Highest[i])
		}
	}
}

// rated says whether any line, or any transformer, has a rating.
func (s *scheme) rated(transformer bool) bool {
	return slices.ContainsFunc(s.Branches, func(b powerflow.Branch) bool { return b.Transformer == transformer && b.RatedFrom > 0 })
}

// setMetrics writes the study's metrics. If any step has no solution, it leaves out voltage, loading and losses,
// because the figures of the other steps would flatter the feeder.
func (t *study) setMetrics(b *accounting.Builder, suffix string) {
	b.SetNumber("hoursOutsideLimits"+suffix, hours(t.outside))
	b.SetNumber("hoursWithoutSolution"+suffix, hours(t.collapsed))
	if t.collapsed > 0 {
		return
	}
	worst, losses := moment{voltage: math.Inf(1)}, 0.0
	for step, m := range t.moments {
		if lasts := t.measured(step); lasts > 0 {
			worst = moment{voltage: min(worst.voltage, m.voltage), line: max(worst.line, m.line), transformer: max(worst.transformer, m.transformer)}
			losses += float64(m.kW * hours(lasts))
		}
	}
	b.SetShare("minVoltagePerUnit"+suffix, worst.voltage, 1)
	b.SetNumber("feederLossesKWh"+suffix, losses)
	if t.rated(false) {
		b.SetShare("maxLineLoading"+suffix, worst.line, 1)
	}
	if t.rated(true) {
		b.SetShare("maxTransformerLoading"+suffix, worst.transformer, 1)
	}
}

func hours(t units.Time) float64 { return float64(t) / float64(units.Hour) }
