package feederfile

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"chargesim.dev/chargesim/workers/internal/powerflow"
)

// placeholderKiloamperes is more than any line carries.
const placeholderKiloamperes = 40

type element struct {
	table string
	index int64
}

// endSwitch is an open switch between a bus and a line or a transformer.
type endSwitch struct {
	row
	at int
}

var switchedTables = map[string]string{"l": "line", "t": "trafo", "t3": "trafo3w"}

func (n *netReader) readBranches() {
	n.each("switch", n.readSwitch)
	n.eachSwitched("line", n.readLine)
	n.eachSwitched("trafo", n.readTransformer)
	n.eachSwitched("trafo3w", n.readThreeWindings)
	n.eachInService("impedance", n.readImpedance)
	if len(n.switches) > 0 {
		missing := slices.MinFunc(slices.Collect(maps.Keys(n.switches)), func(a, b element) int {
			return cmp.Or(cmp.Compare(a.table, b.table), cmp.Compare(a.index, b.index))
		})
		n.switches[missing][0].failf("there is no %s %d: correct element, or drop the switch", missing.table, missing.index)
	}
}

func (n *netReader) eachSwitched(table string, read func(row)) {
	n.each(table, func(r row) {
		if r.flag("in_service", true) {
			read(r)
		}
		delete(n.switches, element{table, r.index})
	})
}

// ends returns the buses in some columns, and whether a switch is open at each.
func (n *netReader) ends(r row, columns ...string) (buses []int, open []bool) {
	for _, column := range columns {
		buses, open = append(buses, r.bus(column)), append(open, false)
	}
	for _, s := range n.switches[element{r.table, r.index}] {
		if end := slices.Index(buses, s.at); end >= 0 {
			open[end] = true
		} else {
			s.failf("%s %d does not end at bus %s: correct bus or element", r.table, r.index, n.bus(s.at).Name)
		}
	}
	return buses, open
}

func (n *netReader) readSwitch(r row) {
	kind, closed := r.text("et"), r.flag("closed", true)
	if closed && r.numberOr("in_ka", 0) > 0 {
		r.remark("switches whose rating is not checked")
	}
	switch table, atEnd := switchedTables[kind]; {
	case kind == "b":
		if closed {
			n.joinBuses(r)
		}
	case !atEnd:
		r.failf("et is %.20q: it must be b, l, t or t3", kind)
	case !closed:
		index, whole := wholeNumber(r.cell("element"))
		if !whole {
			r.failf("element must be the index of a %s", table)
		}
		n.switches[element{table, index}] = append(n.switches[element{table, index}], endSwitch{r, r.bus("bus")})
	}
}

func (n *netReader) joinBuses(r row) {
	branch := powerflow.Branch{Name: r.name("switch"), From: r.bus("bus"), To: r.bus("element")}
	if !n.inService[branch.From] || !n.inService[branch.To] || branch.From == branch.To {
		return
	}
	kilovolts := n.baseOf(r, branch)
	if ohms := r.numberOr("z_ohm", 0); ohms > 0 {
		direction := phasor{Re: n.options.SwitchRatio, Im: 1}
		branch.Impedance = direction.Scaled(ohms / direction.Size() / (kilovolts * kilovolts))
		n.addBranch(r, branch)
	} else {
		n.Network.Branches = append(n.Network.Branches, branch)
	}
}

// baseOf returns the voltage by which a line's or a switch's ohms become per unit.
func (n *netReader) baseOf(r row, branch powerflow.Branch) float64 {
	if n.kilovolts[branch.From] != n.kilovolts[branch.To] {
		r.remark("lines and switches between buses of different vn_kv, taken at that of the first")
	}
	return n.kilovolts[branch.From]
}

func (n *netReader) readLine(r row) {
	buses, open := n.ends(r, "from_bus", "to_bus")
	// As in pandapower, a line to a bus out of service is still charged from its other end.
	branch := powerflow.Branch{
		Name: r.name("line"), From: buses[0], To: buses[1],
		OpenFrom: open[0] || !n.inService[buses[0]], OpenTo: open[1] || !n.inService[buses[1]],
	}
	kilovolts, length, parallel := n.baseOf(r, branch), r.number("length_km"), r.factor("parallel")
	if length < 0 {
		r.failf("length_km is %g: it must not be negative", length)
	}
	baseOhms := kilovolts * kilovolts
	branch.Impedance = r.pair("r_ohm_per_km", "x_ohm_per_km").Scaled(length / parallel / baseOhms)
	siemens := phasor{Re: r.numberOr("g_us_per_km", 0) * 1e-6, Im: 2 * math.Pi * n.hertz * r.number("c_nf_per_km") * 1e-9}
	branch.AtFrom = siemens.Scaled(length * parallel * baseOhms / 2)
	branch.AtTo = branch.AtFrom
	switch kiloamperes := r.numberOr("max_i_ka", 0); {
	case kiloamperes < 0:
		r.failf("max_i_ka is %g: it must be above 0, or empty for no rating", kiloamperes)
	case kiloamperes >= placeholderKiloamperes:
		r.remark(notePlaceholder)
	default:
		perKilovolt := math.Sqrt(3) * kiloamperes * r.factor("df") * parallel
		branch.RatedFrom, branch.RatedTo = perKilovolt*n.kilovolts[branch.From], perKilovolt*n.kilovolts[branch.To]
	}
	n.addBranch(r, branch)
}

func (n *netReader) readImpedance(r row) {
	branch := powerflow.Branch{Name: r.name("impedance"), From: r.bus("from_bus"), To: r.bus("to_bus")}
	if !n.inService[branch.From] || !n.inService[branch.To] {
		return
	}
	base, forward := r.positive("sn_mva"), r.pair("rft_pu", "xft_pu")
	if forward != r.pair("rtf_pu", "xtf_pu") {
		r.failf("an impedance that differs by direction is not modelled: make rtf_pu and xtf_pu equal rft_pu and xft_pu")
	}
	branch.Impedance = forward.Scaled(1 / base)
	branch.AtFrom = phasor{Re: r.numberOr("gf_pu", 0), Im: r.numberOr("bf_pu", 0)}.Scaled(base)
	branch.AtTo = phasor{Re: r.numberOr("gt_pu", 0), Im: r.numberOr("bt_pu", 0)}.Scaled(base)
	n.addBranch(r, branch)
}
