package feederfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/workers/internal/powerflow"
)

// netReader turns the tables of a pandapower net into a network.
type netReader struct {
	*builder
	entries map[string]json.RawMessage
	options netOptions
	hertz   float64
	// indexOf has each bus's position by its index. kilovolts and inService are by position.
	indexOf   map[int64]int
	kilovolts []float64
	inService []bool
	// switches has those at each line and transformer that has not been read yet.
	switches map[element][]endSwitch
}

// netOptions are those of user_pf_options that are followed.
type netOptions struct {
	TransformerModel string  `json:"trafo_model"`
	SwitchRatio      float64 `json:"switch_rx_ratio"`
	ignoresShifts    bool
}

// elementTables are those that are read.
var elementTables = strings.Fields("bus ext_grid gen sgen storage load motor ward shunt switch line impedance trafo trafo3w")

func readPandapower(b *builder, data []byte) error {
	entries, err := openNet(data)
	if err != nil {
		return err
	}
	n := &netReader{builder: b, entries: entries, indexOf: map[int64]int{}, switches: map[element][]endSwitch{}}
	n.readSettings()
	n.refuseOthers()
	if n.each("bus", n.readBus); n.err == nil && len(n.indexOf) == 0 {
		return errors.New("table bus is empty")
	}
	if _, class := unwrap(entries["bus_geodata"]); class == "GeoDataFrame" {
		n.Notes = append(n.Notes, "positions in a GeoDataFrame are not read: save bus_geodata as a plain table with x and y")
	} else {
		n.each("bus_geodata", n.readGeodata)
	}
	n.readInjections()
	n.readBranches()
	return n.err
}

func (n *netReader) readSettings() {
	if content, _ := unwrap(n.entries["f_hz"]); content == nil {
		n.hertz, n.Notes = 50, append(n.Notes, "the file has no f_hz, which is taken as 50")
	} else if json.Unmarshal(content, &n.hertz) != nil || n.hertz <= 0 {
		n.err = fmt.Errorf("f_hz is %.40s: it must be a frequency, such as 50", content)
	}
	n.options = netOptions{SwitchRatio: 2}
	var given map[string]json.RawMessage
	if raw := n.entries["user_pf_options"]; raw != nil && errors.Join(json.Unmarshal(raw, &given), json.Unmarshal(raw, &n.options)) != nil {
		n.err = fmt.Errorf("user_pf_options cannot be read: clear them, and %s", saveAgain)
	}
	n.options.ignoresShifts = string(given["calculate_voltage_angles"]) == "false"
	for _, name := range []string{"distributed_slack", "consider_line_temperature", "tdpf", "neglect_open_switch_branches", "trafo_loading", "trafo3w_losses"} {
		if value := string(given[name]); !slices.Contains([]string{"", "false", `"current"`, `"hv"`}, value) {
			n.Notes = append(n.Notes, fmt.Sprintf("%s in user_pf_options is ignored", name))
		}
	}
}

// refuseOthers looks for elements in service that are not read, and takes any that is at a bus to bear on the flow.
func (n *netReader) refuseOthers() {
	for _, table := range slices.Sorted(maps.Keys(n.entries)) {
		if slices.Contains(elementTables, table) || strings.HasPrefix(table, "res_") {
			continue
		}
		var head struct{ Columns []string }
		if content, _ := unwrap(n.entries[table]); json.Unmarshal(content, &head) != nil || !slices.Contains(head.Columns, "in_service") {
			continue
		}
		switch {
		case table == "controller":
			n.eachInService(table, func(r row) { r.remark("controllers that are not run, so that taps and set points stay as saved") })
		case strings.HasPrefix(table, "asymmetric_"):
			n.eachInService(table, func(r row) {
				r.failf("this is unbalanced data, but %s: if that will do, sum its phases into a load or an sgen", balancedOnly)
			})
		case slices.ContainsFunc(head.Columns, func(column string) bool { return slices.Contains(strings.Split(column, "_"), "bus") }):
			n.eachInService(table, func(r row) {
				r.failf("%s elements are not modelled: take it out of service, or replace it with a load, an sgen or a gen", table)
			})
		}
	}
}

func (n *netReader) readBus(r row) {
	bus := powerflow.Bus{
		Name: strconv.FormatInt(r.index, 10), Label: label(r.text("name")),
		Lowest: r.numberOr("min_vm_pu", 0), Highest: r.numberOr("max_vm_pu", 0),
	}
	// pandapower fills in 0 and 2 for a bus without limits.
	if bus.Highest == 2 {
		bus.Highest = 0
	}
	n.checkLimits(r, bus)
	if geo := r.cell("geo"); geo != nil {
		var point struct{ Coordinates []*float64 }
		if json.Unmarshal(unquote(geo), &point) == nil && len(point.Coordinates) >= 2 && !slices.Contains(point.Coordinates, nil) {
			bus.X, bus.Y, bus.Placed = *point.Coordinates[0], *point.Coordinates[1], true
		} else {
			r.remark("buses without a position, as their geo is not a point")
		}
	}
	n.indexOf[r.index] = n.addBus(bus, r.positive("vn_kv"), r.flag("in_service", true))
}

func (n *netReader) addBus(bus powerflow.Bus, kilovolts float64, inService bool) int {
	n.Network.Buses, n.kilovolts, n.inService = append(n.Network.Buses, bus), append(n.kilovolts, kilovolts), append(n.inService, inService)
	return len(n.kilovolts) - 1
}

func (n *netReader) readGeodata(r row) {
	if index, found := n.indexOf[r.index]; found && r.cell("x") != nil && r.cell("y") != nil {
		bus := n.bus(index)
		bus.X, bus.Y, bus.Placed = r.number("x"), r.number("y"), true
	}
}

// readInjections reads the elements that stand at one bus.
func (n *netReader) readInjections() {
	n.eachInService("ext_grid", func(r row) {
		if index := r.bus("bus"); n.inService[index] {
			n.hold(r, index, powerflow.Source, r.number("vm_pu"), n.radians(r, r.numberOr("va_degree", 0)))
		}
	})
	n.eachInService("gen", n.readGenerator)
	n.eachInService("sgen", func(r row) { r.generate(r.pair("p_mw", "q_mvar")) })
	n.eachInService("storage", func(r row) {
		add(&r.atBus().Generation, r.scaled(r.pair("p_mw", "q_mvar")).Scaled(-1))
		r.remark("storage units that keep the power they were saved with, whatever their charge")
	})
	n.eachInService("load", readLoad)
	n.eachInService("motor", readMotor)
	n.eachInService("ward", func(r row) {
		add(&r.atBus().Load, r.pair("ps_mw", "qs_mvar"))
		add(&r.atBus().Shunt, phasor{Re: r.number("pz_mw"), Im: -r.number("qz_mvar")})
	})
	n.eachInService("shunt", n.readShunt)
}

func add(sum *phasor, more phasor) { *sum = sum.Plus(more) }

func (r row) atBus() *powerflow.Bus { return r.net.bus(r.bus("bus")) }

func (r row) scaled(power phasor) phasor {
	if !r.hasColumn("scaling") {
		return power
	}
	return power.Scaled(r.number("scaling"))
}

// generate adds the row as a generator. SimBench names the kind of some generators only in their profile.
func (r row) generate(power phasor) {
	r.net.addGenerator(r.name(r.table), r.bus("bus"), r.scaled(power), r.text("type"), r.text("name"), r.text("profile"))
}

func (n *netReader) readGenerator(r row) {
	switch index := r.bus("bus"); {
	case !n.inService[index]:
	case r.flag("slack", false):
		n.hold(r, index, powerflow.Source, r.number("vm_pu"), 0)
	default:
		r.generate(phasor{Re: r.number("p_mw")})
		n.hold(r, index, powerflow.Regulated, r.number("vm_pu"), 0)
	}
}

var voltageDependence = strings.Fields("const_z_percent const_i_percent const_z_p_percent const_z_q_percent const_i_p_percent const_i_q_percent")

func readLoad(r row) {
	add(&r.atBus().Load, r.scaled(r.pair("p_mw", "q_mvar")))
	if slices.ContainsFunc(voltageDependence, func(column string) bool { return r.numberOr(column, 0) != 0 }) {
		r.remark("voltage-dependent loads taken as constant power, which overstates them at a low voltage")
	}
}

func readMotor(r row) {
	active, factor := r.number("pn_mech_mw")*r.number("loading_percent")/r.positive("efficiency_percent"), r.positive("cos_phi")
	if factor > 1 {
		r.failf("cos_phi is %g: it must be at most 1", factor)
	}
	add(&r.atBus().Load, r.scaled(phasor{Re: 1, Im: otherSide(1, factor) / factor}.Scaled(active)))
}

// otherSide returns one side of a right triangle, or 0 if there is no such triangle.
func otherSide(hypotenuse, side float64) float64 {
	return math.Sqrt(max(0, float64(hypotenuse*hypotenuse)-float64(side*side)))
}

func (n *netReader) readShunt(r row) {
	if r.flag("step_dependency_table", false) {
		r.failf("steps from a table are not read: put the present step's values in p_mw and q_mvar, and clear step_dependency_table")
	}
	index, ratio := r.bus("bus"), 1.0
	if r.cell("vn_kv") != nil {
		ratio = n.kilovolts[index] / r.positive("vn_kv")
	}
	add(&n.bus(index).Shunt, phasor{Re: r.number("p_mw"), Im: -r.number("q_mvar")}.Scaled(r.numberOr("step", 1)*ratio*ratio))
}
