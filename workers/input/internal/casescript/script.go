// Package casescript runs the small part of MATLAB in which MATPOWER's case files are written: assignments of matrices,
// and arithmetic on them. It has no loops and no access to files, and gives the same bits on every CPU.
package casescript

import (
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/limits"
)

// Value is a matrix of numbers, or else a text or a cell array of texts.
type Value struct {
	Rows, Columns int
	Texts         []string
	// cells is in row-major order.
	cells []float64
	// lines has the source line of each row, if the matrix was written out. line is the source line of its assignment.
	lines []int
	line  int
}

// Row returns the numbers of a row, which counts from 0.
func (v Value) Row(row int) []float64 { return v.cells[row*v.Columns:][:v.Columns] }

// Line returns the line of the file on which a row was written.
func (v Value) Line(row int) int {
	if row < len(v.lines) {
		return v.lines[row]
	}
	return v.line
}

func scalar(number float64) Value { return Value{Rows: 1, Columns: 1, cells: []float64{number}} }

// machine is the interpreter. It evaluates a script as it parses it.
type machine struct {
	scanner
	variables map[string]Value
	// result names the struct that the script returns.
	result         string
	numbers, depth int
	// bracketed says that blanks separate cells here.
	bracketed bool
	// last is what "end" stands for in an index, and 0 elsewhere.
	last int
}

var plainBlanks = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u00a0", " ")

// writesTooManyNumbers counts the words outside comments that start with a digit, far faster than they are evaluated.
func writesTooManyNumbers(script string) bool {
	numbers, comment := 0, false
	for i := 1; i < len(script) && numbers <= limits.CaseNumbers; i++ {
		c, before := script[i], script[i-1]
		if comment = before == '%' || comment && before != '\n'; !comment && isDigit(c) && (before <= ' ' || before == ',' || before == ';') {
			numbers++
		}
	}
	return numbers > limits.CaseNumbers
}

// Run returns the fields of the struct that a script builds. An error names its line.
func Run(script string) (map[string]Value, error) {
	m := &machine{scanner: scanner{rest: plainBlanks.Replace(script), line: 1}, variables: map[string]Value{}, result: "mpc"}
	if writesTooManyNumbers(m.rest) {
		m.failf("the file has more than %d numbers: keep only the feeders in the study", limits.CaseNumbers)
		return nil, m.err
	}
	m.startLine()
	for first := true; m.rest != ""; {
		if m.takeNewline() || m.take(";") || m.take(",") {
			continue
		}
		m.statement(first)
		if first = false; m.rest != "" && !strings.ContainsRune("\n;,", rune(m.at(0))) {
			m.failf("expected the end of the statement, but found %s", excerpt(m.rest))
		}
	}
	if m.err != nil {
		return nil, m.err
	}
	fields := map[string]Value{}
	for name, value := range m.variables {
		if field, ok := strings.CutPrefix(name, m.result+"."); ok {
			fields[field] = value
		}
	}
	return fields, nil
}

func (m *machine) statement(first bool) {
	start, line := m.rest, m.line
	switch name := m.name(); {
	case name == "function" && first:
		m.header()
	case name == "return":
		m.rest = ""
	case name == "end" || name == "endfunction":
		m.finish()
	case name == "define_constants":
		m.defineConstants()
	case name == "" && m.take("["):
		m.nameColumns(start)
	case name != "" && m.take("="):
		value := m.expression()
		m.spend(len(value.cells))
		value.cells, value.line = slices.Clone(value.cells), line
		m.set(name, value)
	case m.variables[name].Rows > 0 && m.take("("):
		m.assignPart(m.variables[name], start)
	default:
		m.refuse(start)
	}
}

const saveAsNumbers = "load the case in MATPOWER and write it out with savecase"

func (m *machine) refuse(statement string) {
	m.failf("cannot run %s, as only assignments and arithmetic are understood: remove it, or %s", excerpt(statement), saveAsNumbers)
}

func (m *machine) header() {
	bracketed := m.take("[")
	if m.result = m.name(); bracketed && !m.take("]") {
		m.failf("this is version 1 of the case format, and only version 2 is read: %s", saveAsNumbers)
	}
	m.expect("=")
	m.name()
	if m.take("(") {
		m.expect(")")
	}
}

// finish requires that nothing follows the end of the function.
func (m *machine) finish() {
	for m.rest != "" {
		if !m.takeNewline() && !m.take(";") {
			m.refuse(m.rest)
		}
	}
}

func (m *machine) set(name string, value Value) {
	if name == m.result && len(m.variables) > 0 {
		m.failf("%s is assigned as a whole: assign its fields, or %s", name, saveAsNumbers)
	}
	if m.variables[name] = value; len(m.variables) > limits.CaseVariables {
		m.failf("there are more than %d variables: %s", limits.CaseVariables, saveAsNumbers)
	}
}

// spend counts numbers against limits.CaseNumbers before they are allocated. It returns false after any error.
func (m *machine) spend(numbers int) bool {
	if m.numbers += numbers; m.numbers > limits.CaseNumbers {
		m.failf("the file computes more than %d numbers: %s", limits.CaseNumbers, saveAsNumbers)
	}
	return m.err == nil
}

func (m *machine) assignPart(target Value, statement string) {
	part := m.part(target)
	if !m.take("=") {
		m.refuse(statement)
	}
	value := m.numeric(m.expression())
	// MATLAB lets a row fill a column.
	fits := len(value.cells) == len(part.offsets) && (value.Rows == part.rows || min(value.Rows, value.Columns) == 1 && min(part.rows, part.columns) == 1)
	if !fits && len(value.cells) != 1 {
		m.failf("cannot assign %d×%d numbers to %d×%d", value.Rows, value.Columns, part.rows, part.columns)
	}
	if m.err != nil {
		return
	}
	cells := slices.Clone(value.cells) // The value may be the target itself.
	for i, offset := range part.offsets {
		target.cells[offset] = cells[i%len(cells)]
	}
}
