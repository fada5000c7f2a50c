package casescript

import "math"

// part is what an index picks from a matrix.
type part struct {
	rows, columns int
	offsets       []int
}

// part reads (rows, columns), or a single index that counts down the columns, after the opening parenthesis.
func (m *machine) part(of Value) (p part) {
	if !m.hasSecondIndex() {
		return m.linearPart(of)
	}
	rows := m.index(of.Rows)
	m.expect(",")
	columns := m.index(of.Columns)
	if m.expect(")"); !m.spend(len(rows) * len(columns)) {
		return part{}
	}
	for _, row := range rows {
		for _, column := range columns {
			p.offsets = append(p.offsets, row*of.Columns+column)
		}
	}
	return part{len(rows), len(columns), p.offsets}
}

func (m *machine) linearPart(of Value) part {
	all := m.at(0) == ':'
	offsets := m.index(len(of.cells))
	m.expect(")")
	for i, index := range offsets {
		offsets[i] = index%of.Rows*of.Columns + index/of.Rows
	}
	if of.Rows == 1 && !all {
		return part{1, len(offsets), offsets}
	}
	if of.Columns > 1 && len(offsets) > 1 && !all {
		m.failf("a list of cells of a matrix needs both rows and columns, as in (:, 3)")
	}
	return part{len(offsets), 1, offsets}
}

// hasSecondIndex looks ahead, since "end" means something else in a single index.
func (m *machine) hasSecondIndex() bool {
	depth := 0
	for _, c := range m.rest {
		if !m.spend(1) {
			return false
		}
		switch c {
		case '(', '[':
			depth++
		case ')', ']':
			if depth--; depth < 0 {
				return false
			}
		case ',':
			if depth == 0 {
				return true
			}
		}
	}
	return false
}

// index evaluates one subscript of a dimension with some size, and returns its positions, counted from 0.
func (m *machine) index(size int) (positions []int) {
	var list Value
	if m.take(":") {
		list = m.span(1, 1, size)
	} else {
		outer := m.last
		m.last = size
		list = m.numeric(m.enclosed(false))
		m.last = outer
	}
	if !m.spend(len(list.cells)) {
		return nil
	}
	for _, number := range list.cells {
		if number != math.Trunc(number) || number < 1 || number > float64(size) {
			m.failf("the index %g must be a whole number from 1 to %d", number, size)
			return nil
		}
		positions = append(positions, int(number)-1)
	}
	return positions
}

func (m *machine) pick(from Value) Value {
	p := m.part(from)
	picked := Value{Rows: p.rows, Columns: p.columns, cells: make([]float64, len(p.offsets))}
	for i, offset := range p.offsets {
		picked.cells[i] = from.cells[offset]
	}
	return picked
}

func (m *machine) whole(v Value) int {
	if len(v.cells) != 1 || v.cells[0] != math.Trunc(v.cells[0]) || math.Abs(v.cells[0]) > math.MaxInt32 {
		m.failf("a range needs whole numbers, as in 2:5")
		return 0
	}
	return int(v.cells[0])
}

func (m *machine) span(first, step, last int) Value {
	if step == 0 || last != first && (last < first) != (step < 0) {
		return Value{}
	}
	count := (last-first)/step + 1
	if !m.spend(count) {
		return Value{}
	}
	v := Value{Rows: 1, Columns: count, cells: make([]float64, count)}
	for i := range v.cells {
		v.cells[i] = float64(first + i*step)
	}
	return v
}
