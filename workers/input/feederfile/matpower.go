package feederfile

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/internal/casescript"
	"chargesim.dev/chargesim/workers/internal/powerflow"
)

// caseColumns names the columns that each matrix must have, as MATPOWER's own files head them.
var caseColumns = map[string][]string{
	"bus":    strings.Fields("bus_i type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin"),
	"gen":    strings.Fields("bus Pg Qg Qmax Qmin Vg mBase status"),
	"branch": strings.Fields("fbus tbus r x b rateA rateB rateC ratio angle status"),
	"dcline": strings.Fields("fbus tbus status"),
}

// MATPOWER's types of bus.
const (
	loadBus = 1 + iota
	generatorBus
	referenceBus
	isolatedBus
)

// caseReader turns the matrices of a case into a network.
type caseReader struct {
	*builder
	fields  map[string]casescript.Value
	baseMVA float64
	// buses has the row of each bus, and indexOf its position by its number.
	buses   []caseRow
	indexOf map[float64]int
}

type caseRow struct {
	reader      *caseReader
	matrix      string
	index, line int
	cells       []float64
}

func (r caseRow) String() string {
	return fmt.Sprintf("line %d: row %d of mpc.%s", r.line, r.index+1, r.matrix)
}

func (r caseRow) raw(column string) float64 {
	return r.cells[slices.Index(caseColumns[r.matrix], column)]
}

func (r caseRow) number(column string) float64 {
	number := r.raw(column)
	if !(math.Abs(number) <= largest) {
		r.reader.failf(r, "%s is %g: it must be a finite number of a plausible size", column, number)
		return 0
	}
	return number
}

func (r caseRow) pair(re, im string) phasor { return phasor{Re: r.number(re), Im: r.number(im)} }

func (r caseRow) bus(column string) int {
	index, found := r.reader.indexOf[r.number(column)]
	if !found {
		r.reader.failf(r, "%s is %g, which is not in mpc.bus: add that bus, or correct the number", column, r.raw(column))
	}
	return index
}

var perPhase = regexp.MustCompile(`(?i)(single|per)[- ]phase [MK](W|VA)`)

func readMATPOWER(b *builder, data []byte) error {
	fields, err := casescript.Run(string(data))
	if err != nil {
		return err
	}
	c := &caseReader{builder: b, fields: fields, indexOf: map[float64]int{}}
	for _, step := range []func(){c.checkKind, c.readBase, c.readBuses, c.readSolution, c.readGenerators, c.readBranches} {
		if step(); c.err != nil {
			return c.err
		}
	}
	if perPhase.Match(data[:min(len(data), headBytes)]) {
		b.Notes = append(b.Notes, "the file's comments say that its powers are per phase, and they are read as written: "+
			"to add three-phase load, first multiply its baseMVA, powers and ratings by 3")
	}
	return nil
}

func (c *caseReader) checkKind() {
	for _, name := range slices.Sorted(maps.Keys(c.fields)) {
		if field := c.fields[name]; strings.HasSuffix(name, "3p") && field.Rows > 0 {
			c.err = fmt.Errorf("line %d: mpc.%s has three-phase data, but %s: give a balanced equivalent", field.Line(0), name, balancedOnly)
			return
		}
	}
	if version := c.fields["version"]; len(version.Texts) > 0 && version.Texts[0] != "2" {
		c.err = fmt.Errorf("line %d: only version 2 of the case format is read, not %.20q: write it out with savecase", version.Line(0), version.Texts[0])
		return
	}
	for _, name := range []string{"baseMVA", "bus", "branch"} {
		if _, found := c.fields[name]; !found {
			c.err = fmt.Errorf("the file does not set mpc.%s: a case needs baseMVA, bus, gen and branch", name)
			return
		}
	}
	for _, row := range c.rows("dcline", limits.FeederRows) {
		if row.number("status") > 0 {
			c.failf(row, "DC lines are not modelled: set its status to 0, and put a load and a generator at its ends")
		}
	}
}

func (c *caseReader) readBase() {
	base := c.fields["baseMVA"]
	if base.Rows == 1 && base.Columns == 1 {
		c.baseMVA = base.Row(0)[0]
	}
	if !(c.baseMVA > 0 && c.baseMVA <= largest) {
		c.err = fmt.Errorf("line %d: mpc.baseMVA must be one number above 0", base.Line(0))
	}
}

func (c *caseReader) rows(name string, most int) (rows []caseRow) {
	matrix, columns := c.fields[name], caseColumns[name]
	switch {
	case matrix.Rows > most:
		c.err = fmt.Errorf("mpc.%s has %d rows, and at most %d are read: keep only the feeders in the study", name, matrix.Rows, most)
	case matrix.Texts != nil || matrix.Rows > 0 && matrix.Columns < len(columns):
		c.err = fmt.Errorf("line %d: mpc.%s has %d columns of numbers, but needs at least these: %s", matrix.Line(0), name, matrix.Columns, strings.Join(columns, " "))
	default:
		for i := range matrix.Rows {
			rows = append(rows, caseRow{c, name, i, matrix.Line(i), matrix.Row(i)})
		}
	}
	return rows
}

// names returns a field's text for each row of a matrix. They are empty unless it has one for each.
func (c *caseReader) names(field string, rows int, elements string) []string {
	names := c.fields[field].Texts
	if len(names) == rows {
		return names
	}
	if len(names) > 0 {
		c.Notes = append(c.Notes, fmt.Sprintf("mpc.%s is ignored, as it has %d names for %d %s", field, len(names), rows, elements))
	}
	return make([]string, rows)
}

func (c *caseReader) readBuses() {
	if c.buses = c.rows("bus", limits.FeederBuses); len(c.buses) == 0 && c.err == nil {
		c.err = fmt.Errorf("line %d: mpc.bus is empty", c.fields["bus"].Line(0))
	}
	labels := c.names("bus_name", len(c.buses), "buses")
	for i, row := range c.buses {
		number := row.number("bus_i")
		bus := powerflow.Bus{
			Name: strconv.FormatFloat(number, 'f', -1, 64), Load: row.pair("Pd", "Qd"), Shunt: row.pair("Gs", "Bs"),
			Label: label(labels[i]), Lowest: row.number("Vmin"), Highest: row.number("Vmax"),
		}
		if number < 0 || number != math.Trunc(number) {
			c.failf(row, "the bus number %g must be whole and not negative", number)
		}
		if other, taken := c.indexOf[number]; taken {
			c.failf(row, "bus %s is also on line %d: give each bus its own number", bus.Name, c.buses[other].line)
		}
		if kind := row.number("type"); !slices.Contains([]float64{loadBus, generatorBus, referenceBus, isolatedBus}, kind) {
			c.failf(row, "the type is %g: it must be 1 (load), 2 (generator), 3 (reference) or 4 (isolated)", kind)
		}
		c.checkLimits(row, bus)
		c.indexOf[number], c.Network.Buses = i, append(c.Network.Buses, bus)
	}
}

// readSolution keeps Vm and Va if they look like a solution. They are only a start, so odd values are no mistake.
func (c *caseReader) readSolution() {
	var saved []powerflow.Polar
	for _, row := range c.buses {
		size, degrees := row.raw("Vm"), row.raw("Va")
		if row.number("type") != isolatedBus && !(size > 0 && size <= mostSetpoint && math.Abs(degrees) <= mostDegrees) {
			return
		}
		saved = append(saved, powerflow.Polar{Size: size, Angle: float64(degrees * radiansPerDegree)})
	}
	if slices.ContainsFunc(saved, func(v powerflow.Polar) bool { return v.Angle != saved[0].Angle }) {
		c.Network.Saved = saved
	}
}

func (c *caseReader) readGenerators() {
	generators := c.rows("gen", limits.FeederRows)
	fuels, kinds := c.names("genfuel", len(generators), "generators"), c.names("gentype", len(generators), "generators")
	for i, row := range generators {
		index := row.bus("bus")
		if row.number("status") <= 0 {
			continue
		}
		switch name := "the generator at bus " + c.bus(index).Name; c.buses[index].number("type") {
		case loadBus:
			c.addGenerator(name, index, row.pair("Pg", "Qg"), fuels[i], kinds[i])
		case generatorBus:
			c.addGenerator(name, index, phasor{Re: row.number("Pg")}, fuels[i], kinds[i])
			c.hold(row, index, powerflow.Regulated, row.number("Vg"), 0)
		case referenceBus:
			c.holdSource(row, index, row.number("Vg"))
		}
	}
	for i, row := range c.buses {
		switch bus := c.bus(i); {
		case row.number("type") != referenceBus || bus.Role == powerflow.Source:
		case len(generators) == 0:
			c.remark("reference buses held at their Vm, as the file has no generators", "bus "+bus.Name)
			c.holdSource(row, i, row.number("Vm"))
		default:
			c.remark("reference buses that are no source, as they have no generator in service", "bus "+bus.Name)
		}
	}
	if c.err == nil && !slices.ContainsFunc(c.Network.Buses, func(bus powerflow.Bus) bool { return bus.Role == powerflow.Source }) {
		c.err = fmt.Errorf("line %d: mpc.bus has no source: it needs a bus of type 3 with a generator in service", c.buses[0].line)
	}
}

func (c *caseReader) holdSource(at caseRow, index int, voltage float64) {
	c.hold(at, index, powerflow.Source, voltage, c.radians(c.buses[index], c.buses[index].number("Va")))
}

func (c *caseReader) readBranches() {
	named := map[string]int{}
	for _, row := range c.rows("branch", limits.FeederRows) {
		branch := powerflow.Branch{From: row.bus("fbus"), To: row.bus("tbus")}
		from, to := c.buses[branch.From], c.buses[branch.To]
		if row.number("status") <= 0 || from.number("type") == isolatedBus || to.number("type") == isolatedBus {
			continue
		}
		if branch.Ratio = row.number("ratio"); branch.Ratio < 0 {
			c.failf(row, "the ratio is %g: it must be above 0, or 0 for a line", branch.Ratio)
		}
		branch.Shift, branch.Impedance = c.radians(row, row.number("angle")), row.pair("r", "x").Scaled(1/c.baseMVA)
		branch.AtFrom = phasor{Im: row.number("b")}.Scaled(c.baseMVA / 2)
		branch.AtTo = branch.AtFrom
		kind := "line"
		if branch.Ratio != 0 || branch.Shift != 0 || from.number("baseKV") != to.number("baseKV") {
			kind, branch.Transformer = "transformer", true
		}
		name := fmt.Sprintf("%s %s-%s", kind, c.bus(branch.From).Name, c.bus(branch.To).Name)
		if named[name]++; named[name] > 1 {
			name = fmt.Sprintf("%s #%d", name, named[name])
		}
		branch.Name = name
		c.rate(row, &branch)
		c.addBranch(row, branch)
	}
}

func (c *caseReader) rate(row caseRow, branch *powerflow.Branch) {
	// Older cases write 999 or 9900 MVA for no limit.
	if rating := row.raw("rateA"); rating == 999 || rating >= 9900 {
		c.remark(notePlaceholder, branch.Name)
	} else if row.number("rateA") < 0 {
		c.failf(row, "rateA is %g: it must be above 0, or 0 for no rating", rating)
	} else if rating > 0 {
		branch.RatedFrom, branch.RatedTo, branch.RatedByPower = rating, rating, true
	}
}
