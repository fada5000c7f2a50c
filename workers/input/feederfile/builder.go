package feederfile

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"unicode"

	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/internal/powerflow"
)

type phasor = powerflow.Phasor

const (
	radiansPerDegree = math.Pi / 180
	// mostDegrees bounds an angle, and largest any other number, so that products of a few stay finite.
	mostDegrees = 720
	largest     = 1e15
	// leastImpedance is that under which rounding would swamp a branch's current. It drops a millionth of the voltage at 1 GW.
	leastImpedance = 1e-9
	// A voltage outside these bounds is in kilovolts or percent by mistake.
	leastSetpoint, mostSetpoint = 0.5, 1.5
)

const (
	noteReactiveLimits = "generators that hold their voltage with any reactive power, as their limits are not enforced"
	notePlaceholder    = "ratings so high that they are taken for placeholders, and count as none"
)

// builder holds what the formats share. Its first error sticks, so that a row can be read without a check at every cell.
type builder struct {
	File
	remarks    []findings.Count
	generators []generator
	err        error
}

func (b *builder) failf(at fmt.Stringer, format string, arguments ...any) {
	if b.err == nil {
		b.err = fmt.Errorf("%s: %s", at, fmt.Sprintf(format, arguments...))
	}
}

// remark counts an element towards a note.
func (b *builder) remark(note, element string) {
	b.remarks = findings.Add(b.remarks, findings.Count{Reason: note, Count: 1, First: element})
}

func (b *builder) bus(index int) *powerflow.Bus { return &b.Network.Buses[index] }

// hold fixes a bus's voltage. A source outranks a generator.
func (b *builder) hold(at fmt.Stringer, index int, role powerflow.Role, voltage, angle float64) {
	bus := b.bus(index)
	if voltage < leastSetpoint || voltage > mostSetpoint {
		b.failf(at, "a voltage of %g must be per unit, from %g to %g", voltage, leastSetpoint, mostSetpoint)
	}
	if bus.Role != powerflow.Plain && bus.Voltage != voltage {
		b.failf(at, "bus %s is held at both %g and %g per unit: make those equal", bus.Name, bus.Voltage, voltage)
	}
	if bus.Role != powerflow.Source {
		bus.Role, bus.Voltage, bus.Angle = role, voltage, angle
	}
	if role == powerflow.Regulated {
		b.remark(noteReactiveLimits, "bus "+bus.Name)
	}
}

func (b *builder) checkLimits(at fmt.Stringer, bus powerflow.Bus) {
	if bus.Lowest < 0 || bus.Highest < 0 || bus.Highest > 0 && bus.Lowest > bus.Highest {
		b.failf(at, "the lowest voltage is %g and the highest %g: they must be positive and in that order", bus.Lowest, bus.Highest)
	}
}

func (b *builder) radians(at fmt.Stringer, degrees float64) float64 {
	if !(math.Abs(degrees) <= mostDegrees) {
		b.failf(at, "an angle of %g° must be within ±%d°", degrees, mostDegrees)
		return 0
	}
	return float64(degrees * radiansPerDegree)
}

// addBranch adds a line or a transformer. One with next to no impedance becomes a switch.
func (b *builder) addBranch(at fmt.Stringer, branch powerflow.Branch) {
	if branch.From == branch.To {
		b.failf(at, "both ends are at bus %s: correct one, or take it out of service", b.bus(branch.From).Name)
	}
	if !finite(branch.Impedance, branch.AtFrom, branch.AtTo, phasor{Re: branch.Ratio}, phasor{Re: branch.RatedFrom, Im: branch.RatedTo}) {
		b.failf(at, "its values are out of range once they are per unit: check their units")
	}
	if branch.Impedance.Size() < leastImpedance {
		if cmp.Or(branch.Ratio, 1) != 1 || branch.Shift != 0 {
			b.failf(at, "a transformer needs an impedance: give it a reactance")
		}
		b.remark("branches with next to no impedance, taken as switches with no charging or rating", branch.Name)
		branch = powerflow.Branch{Name: branch.Name, From: branch.From, To: branch.To, OpenFrom: branch.OpenFrom, OpenTo: branch.OpenTo}
	}
	b.Network.Branches = append(b.Network.Branches, branch)
}

func finite(values ...phasor) bool {
	for _, value := range values {
		if !(value.Size() <= largest) {
			return false
		}
	}
	return true
}

// label makes a file's name for an element fit for one line of a table.
func label(name string) string {
	words := strings.FieldsFunc(name, func(c rune) bool { return unicode.IsSpace(c) || unicode.IsControl(c) })
	return fmt.Sprintf("%.100s", strings.Join(words, " "))
}

func (b *builder) finish() (*File, error) {
	for _, bus := range b.Network.Buses {
		if !finite(bus.Load, bus.Generation, bus.Shunt) {
			return nil, fmt.Errorf("bus %s: its load, generation or shunt is out of range: check their units", bus.Name)
		}
	}
	circuit, err := powerflow.Compile(b.Network)
	if err != nil {
		return nil, fmt.Errorf("the network cannot be solved: %w", err)
	}
	b.sumGenerators(circuit)
	unsupplied, megawatts := findings.Count{}, 0.0
	for i, bus := range b.Network.Buses[:len(b.Network.Buses)-b.StarPoints] {
		if !circuit.Supplied(i) {
			unsupplied.Count, unsupplied.First, megawatts = unsupplied.Count+1, cmp.Or(unsupplied.First, "bus "+bus.Name), megawatts+bus.Load.Re
		}
	}
	if unsupplied.Count > 0 {
		unsupplied.Reason = fmt.Sprintf("buses that no source reaches, whose load of %.1f kW is left out", megawatts*1000)
		b.remarks = append(b.remarks, unsupplied)
	}
	for _, remark := range b.remarks {
		b.Notes = append(b.Notes, remark.String())
	}
	return &b.File, nil
}
