package feederfile

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"chargesim.dev/chargesim/workers/internal/powerflow"
	"chargesim.dev/chargesim/workers/portable"
)

// winding is one side of a transformer.
type winding struct {
	bus  int
	open bool
	// ratedKV is its voltage on the nameplate, and tap the factor by which its tap changers move that.
	ratedKV, tap float64
	// lead is the angle in radians by which they advance it.
	lead float64
}

// transformer has two windings. Its impedance is per unit of its own rating, and magnetising is in MVA.
type transformer struct {
	name                   string
	high, low              winding
	ratedMVA, shift        float64
	impedance, magnetising phasor
}

func (n *netReader) readTransformer(r row) {
	buses, open := n.ends(r, "hv_bus", "lv_bus")
	if !n.inService[buses[0]] || !n.inService[buses[1]] {
		return
	}
	t := transformer{
		name: r.name("transformer"), ratedMVA: r.positive("sn_mva"), shift: n.radians(r, r.numberOr("shift_degree", 0)),
		high: readWinding(r, "hv", buses[0], open[0]), low: readWinding(r, "lv", buses[1], open[1]),
		impedance: shortCircuit(r, "vk_percent", "vkr_percent"),
	}
	t.magnetising = magnetising(r, t.ratedMVA)
	checkTaps(r, "hv", "lv")
	n.addBranch(r, n.equivalent(r, t))
}

func shortCircuit(r row, whole, resistive string) phasor {
	size, resistance := r.number(whole)/100, r.number(resistive)/100
	if size == 0 || math.Abs(resistance) > math.Abs(size) {
		r.failf("%s must be above 0, and at least %s", whole, resistive)
	}
	return phasor{Re: resistance, Im: math.Copysign(otherSide(size, resistance), size)}
}

func magnetising(r row, ratedMVA float64) phasor {
	iron := r.number("pfe_kw") / 1000
	return phasor{Re: iron, Im: -otherSide(r.number("i0_percent")/100*ratedMVA, iron)}
}

var tapChangers = []string{"tap", "tap2"}

// tapSteps returns how far a tap changer is from neutral, or 0 if either position is missing.
func tapSteps(r row, changer string) float64 {
	if r.cell(changer+"_pos") == nil || r.cell(changer+"_neutral") == nil {
		return 0
	}
	return r.number(changer+"_pos") - r.number(changer+"_neutral")
}

// tapKind returns pandapower 3's type of a tap changer, whichever version wrote it.
func tapKind(r row, changer string) string {
	switch {
	case r.hasColumn(changer + "_changer_type"):
		return r.text(changer + "_changer_type")
	case r.flag(changer+"_phase_shifter", false):
		return "Ideal"
	}
	return "Ratio"
}

func checkTaps(r row, sides ...string) {
	for _, column := range []string{"tap_dependency_table", "tap_dependent_impedance"} {
		if r.flag(column, false) {
			r.failf("values that depend on the tap by a table are not read: put those of the present tap in this row, and clear %s", column)
		}
	}
	for _, changer := range tapChangers {
		works := slices.Contains(sides, r.text(changer+"_side")) && slices.Contains([]string{"Ratio", "Symmetrical", "Ideal"}, tapKind(r, changer))
		// Without a neutral position, any but 0 is likely to be off it.
		offNeutral := r.cell(changer+"_neutral") == nil && r.numberOr(changer+"_pos", 0) != 0
		if offNeutral || tapSteps(r, changer) != 0 && !works {
			r.remark("taps off neutral that are ignored, as in pandapower, for want of a tap_neutral, a tap_side or a tap_changer_type")
		}
	}
}

func readWinding(r row, side string, bus int, open bool) winding {
	w := winding{bus: bus, open: open, ratedKV: r.positive("vn_" + side + "_kv"), tap: 1}
	for _, changer := range tapChangers {
		if steps := tapSteps(r, changer); steps != 0 && r.text(changer+"_side") == side {
			w.turn(r, changer, steps)
		}
	}
	return w
}

func (w *winding) turn(r row, changer string, steps float64) {
	change, degrees := steps*r.numberOr(changer+"_step_percent", 0)/100, r.numberOr(changer+"_step_degree", 0)
	switch tapKind(r, changer) {
	case "Ratio", "Symmetrical":
		angle := r.net.radians(r, degrees)
		voltage := phasor{Re: 1}.Plus(phasor{Re: portable.Cos(angle), Im: portable.Sin(angle)}.Scaled(change))
		if voltage.Re <= 0 {
			r.failf("%s_pos takes the ratio to 0 or below: correct it, or %[1]s_step_percent", changer)
			return
		}
		w.tap, w.lead = w.tap*voltage.Size(), w.lead+portable.Atan(voltage.Im/voltage.Re)
	case "Ideal":
		if change != 0 && degrees != 0 || math.Abs(change) >= 2 {
			r.failf("an ideal phase shifter needs either %s_step_degree, or a %[1]s_step_percent that sums to less than 200", changer)
			return
		}
		// The change is a chord of the unit circle.
		w.lead += r.net.radians(r, steps*degrees) + float64(2*portable.Atan(change/otherSide(2, change)))
	}
}

// equivalent refers a transformer to its low side's bus, and turns its T circuit into a π.
func (n *netReader) equivalent(r row, t transformer) powerflow.Branch {
	high, low := t.high.ratedKV/n.kilovolts[t.high.bus], t.low.ratedKV/n.kilovolts[t.low.bus]
	parallel, referred := r.factor("parallel"), low*t.low.tap*low*t.low.tap
	rating := t.ratedMVA * parallel * r.factor("df")
	branch := powerflow.Branch{
		Name: t.name, Transformer: true, From: t.high.bus, To: t.low.bus, OpenFrom: t.high.open, OpenTo: t.low.open,
		Ratio: high * t.high.tap / (low * t.low.tap), RatedFrom: rating / high, RatedTo: rating / low,
	}
	if !n.options.ignoresShifts {
		branch.Shift = t.shift + t.high.lead - t.low.lead
	}
	series, shunt := t.impedance.Scaled(referred/t.ratedMVA/parallel), t.magnetising.Scaled(parallel/referred)
	if n.options.TransformerModel == "pi" {
		branch.Impedance, branch.AtFrom, branch.AtTo = series, shunt.Scaled(0.5), shunt.Scaled(0.5)
		return branch
	}
	before := phasor{
		Re: float64(series.Re * r.numberOr("leakage_resistance_ratio_hv", 0.5)),
		Im: float64(series.Im * r.numberOr("leakage_reactance_ratio_hv", 0.5)),
	}
	after := series.Minus(before)
	branch.Impedance = series.Plus(before.Times(after).Times(shunt))
	share := shunt.Times(branch.Impedance.Inverse())
	branch.AtFrom, branch.AtTo = after.Times(share), before.Times(share)
	return branch
}

// readThreeWindings makes a star of three transformers around a new bus, at the high side's voltage.
func (n *netReader) readThreeWindings(r row) {
	sides := []string{"hv", "mv", "lv"}
	buses, open := n.ends(r, "hv_bus", "mv_bus", "lv_bus")
	checkTaps(r, sides...)
	if r.flag("tap_at_star_point", false) && tapSteps(r, "tap") != 0 {
		r.failf("a tap at the star point is not modelled: move it to the terminal, and clear tap_at_star_point")
	}
	ironSide := cmp.Or(r.text("loss_side"), "hv")
	if !slices.Contains(sides, ironSide) {
		r.failf("loss_side is %.20q: it must be hv, mv or lv", ironSide)
	}
	var ratings [3]float64
	for i, side := range sides {
		ratings[i] = r.positive("sn_" + side + "_mva")
	}
	// Each side's vk is measured to the next side, at the smaller rating of the two.
	var toNext [3]phasor
	for i, side := range sides {
		toNext[i] = shortCircuit(r, "vk_"+side+"_percent", "vkr_"+side+"_percent").Scaled(1 / min(ratings[i], ratings[(i+1)%3]))
	}
	star := winding{ratedKV: r.positive("vn_hv_kv"), tap: 1}
	star.bus = n.addBus(powerflow.Bus{Name: fmt.Sprintf("star-%d", r.index), Label: r.name("inside three-winding transformer")}, n.kilovolts[buses[0]], true)
	n.StarPoints++
	for i, side := range sides {
		if !n.inService[buses[i]] {
			continue
		}
		terminal := readWinding(r, side, buses[i], open[i])
		t := transformer{
			name: r.name("three-winding transformer") + " " + side, ratedMVA: ratings[i], high: terminal, low: star,
			impedance: toNext[i].Plus(toNext[(i+2)%3]).Minus(toNext[(i+1)%3]).Scaled(ratings[i] / 2),
		}
		if t.impedance.Size() < leastImpedance {
			r.failf("its %s winding comes out with no impedance: change a vk slightly", side)
		}
		if side == ironSide {
			t.magnetising = magnetising(r, ratings[i])
		}
		if side != "hv" {
			t.high, t.low, t.shift = star, terminal, n.radians(r, r.numberOr("shift_"+side+"_degree", 0))
		}
		// Only the terminal's current counts, so the star's end is rated to read the same.
		branch := n.equivalent(r, t)
		if side == "hv" {
			branch.RatedTo *= terminal.tap
		} else {
			branch.RatedFrom *= terminal.tap
		}
		n.addBranch(r, branch)
	}
}
