package casescript

import (
	"math"
	"strings"

	"chargesim.dev/chargesim/api/limits"
)

// expression evaluates the operator of the lowest precedence: the colon of ranges such as 2:5 and 2:2:8.
func (m *machine) expression() Value {
	defer func() { m.depth-- }()
	if m.depth++; m.depth > limits.CaseNesting {
		m.failf("an expression is nested more than %d deep", limits.CaseNesting)
		return Value{}
	}
	first := m.sum()
	if !m.take(":") {
		return first
	}
	step, last := scalar(1), m.sum()
	if m.take(":") {
		step, last = last, m.sum()
	}
	return m.span(m.whole(first), m.whole(step), m.whole(last))
}

// enclosed evaluates a nested expression. bracketed says whether blanks in it separate cells, as they do within [ ] and
// { }.
func (m *machine) enclosed(bracketed bool) Value {
	outer := m.bracketed
	m.bracketed = bracketed
	value := m.expression()
	m.bracketed = outer
	return value
}

func (m *machine) startsCell() bool { return m.bracketed && m.spaced }

func (m *machine) operator(symbols ...string) string {
	for _, symbol := range symbols {
		if m.take(symbol) {
			return symbol
		}
	}
	return ""
}

func (m *machine) sum() Value {
	value := m.product()
	// [1 -2] has two cells, but [1 - 2] and [1-2] have one.
	for !m.startsCell() || m.at(1) == ' ' || m.at(1) == '\t' || strings.HasPrefix(m.rest[min(1, len(m.rest)):], "...") {
		symbol := m.operator("+", "-")
		if symbol == "" {
			break
		}
		value = m.combine(symbol, value, m.product())
	}
	return value
}

func (m *machine) product() Value {
	value := m.signed(m.power)
	for {
		symbol := m.operator("*", "/", ".*", "./")
		if symbol == "" {
			return value
		}
		value = m.combine(symbol, value, m.signed(m.power))
	}
}

func (m *machine) signed(operand func() Value) Value {
	negative := false
	for sign := m.operator("+", "-"); sign != ""; sign = m.operator("+", "-") {
		negative = negative != (sign == "-")
	}
	if negative {
		return m.apply(func(x float64) float64 { return -x }, operand())
	}
	return operand()
}

func (m *machine) power() Value {
	value := m.primary()
	for {
		if !m.spaced && m.operator("'", ".'") != "" {
			value = m.transpose(value)
		} else if symbol := m.operator("^", ".^"); symbol != "" {
			value = m.combine(symbol, value, m.signed(m.primary))
		} else {
			return value
		}
	}
}

func (m *machine) primary() Value {
	switch c := m.at(0); {
	case isDigit(c) || c == '.' && isDigit(m.at(1)):
		return scalar(m.number())
	case isLetter(c):
		return m.named(m.name())
	case c == '\'' || c == '"':
		return Value{Texts: []string{m.quoted()}}
	case m.take("("):
		return m.argument()
	case m.take("["):
		return m.matrix()
	case m.take("{"):
		return m.cellArray()
	}
	m.failf("expected a number, a name or a matrix, but found %s", excerpt(m.rest))
	return Value{}
}

func (m *machine) argument() Value {
	value := m.enclosed(false)
	m.expect(")")
	return value
}

var constants = map[string]float64{"pi": math.Pi, "Inf": math.Inf(1), "inf": math.Inf(1), "NaN": math.NaN(), "nan": math.NaN()}

func (m *machine) named(name string) Value {
	if value, defined := m.variables[name]; defined {
		if !m.startsCell() && m.take("(") {
			return m.pick(m.numeric(value))
		}
		return value
	}
	if name == "end" && m.last > 0 {
		return scalar(float64(m.last))
	}
	if number, known := constants[name]; known {
		return scalar(number)
	}
	if function, known := functions[name]; known {
		m.expect("(")
		return m.apply(function, m.argument())
	}
	m.failf("%.40q is neither a variable nor a function that is understood: define it above, or %s", name, saveAsNumbers)
	return Value{}
}

// matrix reads rows up to the closing bracket. A row may be made of matrices of one height.
func (m *machine) matrix() (whole Value) {
	opened := m.line
	for m.err == nil && !m.take("]") {
		if m.rest == "" {
			m.line = opened
			m.failf("this [ is never closed: is the file cut short?")
		}
		if m.takeNewline() || m.take(";") {
			continue
		}
		line := m.line
		row := m.matrixRow()
		if row.Rows == 0 {
			continue
		}
		if whole.Rows > 0 && row.Columns != whole.Columns && m.rest != "" {
			m.failf("this row has %d columns, but those above have %d", row.Columns, whole.Columns)
		}
		whole.Rows, whole.Columns, whole.cells = whole.Rows+row.Rows, row.Columns, append(whole.cells, row.cells...)
		for i := range row.Rows {
			if row.lines != nil {
				line = row.lines[i]
			}
			whole.lines = append(whole.lines, line)
		}
	}
	if m.err != nil {
		return Value{}
	}
	return whole
}

func (m *machine) matrixRow() (row Value) {
	var byRow [][]float64
	for m.rest != "" && !strings.ContainsRune("\n;]", rune(m.at(0))) {
		block := m.numeric(m.enclosed(true))
		if !m.take(",") && !m.spaced && m.rest != "" && !strings.ContainsRune("\n;]", rune(m.at(0))) {
			m.failf("expected a blank or a comma before %s", excerpt(m.rest))
		}
		if len(block.cells) == 0 || !m.spend(len(block.cells)) {
			continue
		}
		if byRow == nil {
			byRow, row.Rows = make([][]float64, block.Rows), block.Rows
			if block.Rows > 1 && len(block.lines) == block.Rows {
				row.lines = block.lines
			}
		} else if block.Rows != row.Rows {
			m.failf("matrices of %d and %d rows cannot stand side by side", row.Rows, block.Rows)
			return Value{}
		}
		for i := range byRow {
			byRow[i] = append(byRow[i], block.Row(i)...)
		}
		row.Columns += block.Columns
	}
	for _, cells := range byRow {
		row.cells = append(row.cells, cells...)
	}
	return row
}

// cellArray keeps one text for each cell, which is empty if the cell holds something else.
func (m *machine) cellArray() Value {
	texts, opened := []string{}, m.line
	for m.spend(1) && !m.take("}") {
		if m.rest == "" {
			m.line = opened
			m.failf("this { is never closed: is the file cut short?")
		}
		if m.takeNewline() || m.take(";") || m.take(",") {
			continue
		}
		text := ""
		if cell := m.enclosed(true); len(cell.Texts) == 1 {
			text = cell.Texts[0]
		}
		texts = append(texts, text)
	}
	return Value{Texts: texts}
}
