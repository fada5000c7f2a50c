package feederfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/api/limits"
)

// pickled is how pandapower writes a Python object. Its content may be JSON inside a string.
type pickled struct {
	Class   string          `json:"_class"`
	Content json.RawMessage `json:"_object"`
}

// unwrap returns the JSON of an object's content, and its class. Other JSON comes back as it is.
func unwrap(raw json.RawMessage) (content json.RawMessage, class string) {
	var p pickled
	if json.Unmarshal(raw, &p) != nil || p.Content == nil {
		return raw, ""
	}
	return unquote(p.Content), p.Class
}

func unquote(raw json.RawMessage) json.RawMessage {
	var inner string
	if bytes.HasPrefix(raw, []byte(`"`)) && json.Unmarshal(raw, &inner) == nil {
		return strictJSON([]byte(inner))
	}
	return raw
}

// strictJSON rewrites the NaN and Infinity that Python puts in JSON, as null and as a number too large to be read.
func strictJSON(data []byte) []byte {
	strict, quoted := make([]byte, 0, len(data)), false
	for i := 0; i < len(data); i++ {
		switch c := data[i]; {
		case quoted && c == '\\' && i+1 < len(data):
			strict = append(strict, c, data[i+1])
			i++
		case !quoted && bytes.HasPrefix(data[i:], []byte("NaN")):
			strict, i = append(strict, "null"...), i+len("NaN")-1
		case !quoted && bytes.HasPrefix(data[i:], []byte("Infinity")):
			strict, i = append(strict, "1e999"...), i+len("Infinity")-1
		default:
			strict, quoted = append(strict, c), quoted != (c == '"')
		}
	}
	return strict
}

// openNet returns the tables and settings of a net by their names.
func openNet(data []byte) (entries map[string]json.RawMessage, err error) {
	data = strictJSON(data)
	content, _ := unwrap(data)
	err = json.Unmarshal(content, &entries)
	if syntax, broken := errors.AsType[*json.SyntaxError](err); broken {
		line := 1 + bytes.Count(content[:min(int(syntax.Offset), len(content))], []byte("\n"))
		return nil, fmt.Errorf("line %d: the JSON is broken or cut short (%w): %s", line, err, saveAgain)
	}
	if err != nil || entries["bus"] == nil {
		return nil, fmt.Errorf("the JSON has no table of buses: %s", saveAgain)
	}
	return entries, nil
}

const saveAgain = "save the net again with to_json of pandapower 2 or 3"

// frame is a pandas table in its "split" form.
type frame struct {
	Columns []string `json:"columns"`
	Index   rowList  `json:"index"`
	Data    rowList  `json:"data"`
}

// rowList is measured before it is kept, since each item takes many times its text.
type rowList []json.RawMessage

var errManyRows = fmt.Errorf("has more than %d rows: keep only the feeders in the study", limits.FeederRows)

type skipped struct{}

func (skipped) UnmarshalJSON([]byte) error { return nil }

func (l *rowList) UnmarshalJSON(raw []byte) error {
	var items []skipped
	if json.Unmarshal(raw, &items) == nil && len(items) > limits.FeederRows {
		return errManyRows
	}
	return json.Unmarshal(raw, (*[]json.RawMessage)(l))
}

// row is an element of a table. Reading a cell that is wrong fails the net.
type row struct {
	net     *netReader
	table   string
	index   int64
	columns map[string]int
	cells   []json.RawMessage
}

// each visits a table's rows until something fails. A table that is absent has none.
func (n *netReader) each(table string, visit func(row)) {
	if n.err != nil || n.entries[table] == nil {
		return
	}
	var f frame
	content, _ := unwrap(n.entries[table])
	if err := json.Unmarshal(content, &f); errors.Is(err, errManyRows) {
		n.err = fmt.Errorf("table %s %w", table, err)
		return
	} else if err != nil || f.Columns == nil || len(f.Index) != len(f.Data) {
		n.err = fmt.Errorf("table %s does not have columns, and an index for each row of data: %s", table, saveAgain)
		return
	}
	if table == "bus" && len(f.Data) > limits.FeederBuses {
		n.err = fmt.Errorf("table %s has %d rows, and at most %d are read: keep only the feeders in the study", table, len(f.Data), limits.FeederBuses)
	}
	columns, seen := map[string]int{}, map[int64]bool{}
	for i, name := range f.Columns {
		columns[name] = i
	}
	for i := 0; i < len(f.Data) && n.err == nil; i++ {
		index, whole := wholeNumber(f.Index[i])
		r := row{net: n, table: table, index: index, columns: columns}
		if !whole {
			n.err = fmt.Errorf("table %s has the index %.40s, which must be a whole number", table, f.Index[i])
		} else if seen[index] {
			r.failf("the index is used twice: give each row its own")
		} else if json.Unmarshal(f.Data[i], &r.cells) != nil || len(r.cells) != len(f.Columns) {
			r.failf("it needs a cell for each of the %d columns: %s", len(f.Columns), saveAgain)
		} else {
			seen[index] = true
			visit(r)
		}
	}
}

func (n *netReader) eachInService(table string, visit func(row)) {
	n.each(table, func(r row) {
		if r.flag("in_service", true) {
			visit(r)
		}
	})
}

func wholeNumber(cell json.RawMessage) (int64, bool) {
	number, err := strconv.ParseFloat(string(cell), 64)
	if err != nil || number != math.Trunc(number) || math.Abs(number) > largest {
		return 0, false
	}
	return int64(number), true
}

func (r row) String() string { return fmt.Sprintf("table %s, index %d", r.table, r.index) }

func (r row) failf(format string, arguments ...any) { r.net.failf(r, format, arguments...) }

func (r row) remark(note string) { r.net.remark(note, fmt.Sprintf("%s %d", r.table, r.index)) }

func (r row) hasColumn(column string) bool {
	_, found := r.columns[column]
	return found
}

// cell returns nil for a cell that is absent or null, which is how pandas writes NaN.
func (r row) cell(column string) json.RawMessage {
	if at, found := r.columns[column]; found && string(r.cells[at]) != "null" {
		return r.cells[at]
	}
	return nil
}

func (r row) number(column string) float64 {
	if !r.hasColumn(column) {
		r.failf("there is no column %s: %s", column, saveAgain)
	} else if r.cell(column) == nil {
		r.failf("%s is empty or NaN: give it a number", column)
	}
	return r.numberOr(column, 0)
}

func (r row) numberOr(column string, otherwise float64) float64 {
	cell := r.cell(column)
	if cell == nil {
		return otherwise
	}
	number, err := strconv.ParseFloat(string(cell), 64)
	if err != nil || math.Abs(number) > largest {
		r.failf("%s is %.40s: it must be a finite number of a plausible size", column, cell)
		return otherwise
	}
	return number
}

func (r row) positive(column string) float64 {
	number := r.number(column)
	if number <= 0 {
		r.failf("%s is %g: it must be above 0", column, number)
		return 1
	}
	return number
}

// factor reads a positive column that may be absent.
func (r row) factor(column string) float64 {
	if r.cell(column) == nil {
		return 1
	}
	return r.positive(column)
}

func (r row) pair(re, im string) phasor { return phasor{Re: r.number(re), Im: r.number(im)} }

func (r row) flag(column string, otherwise bool) bool {
	switch cell := string(r.cell(column)); cell {
	case "true", "1", "1.0":
		return true
	case "false", "0", "0.0":
		return false
	case "":
	default:
		r.failf("%s is %.40s: it must be true or false", column, cell)
	}
	return otherwise
}

// text returns a string, or a number as it is written.
func (r row) text(column string) (text string) {
	if cell := r.cell(column); cell != nil && json.Unmarshal(cell, &text) != nil {
		return string(cell)
	}
	return text
}

// name is unique within a table, as it holds the index.
func (r row) name(kind string) string {
	name := fmt.Sprintf("%s %d", kind, r.index)
	if own := label(r.text("name")); own != "" && !strings.EqualFold(own, name) {
		return fmt.Sprintf("%s (%s)", name, own)
	}
	return name
}

// bus returns the position of the bus that a column names.
func (r row) bus(column string) int {
	index, whole := wholeNumber(r.cell(column))
	position, found := r.net.indexOf[index]
	if !whole || !found {
		r.failf("%s is %g, which is not in the table of buses: add that bus, or correct the number", column, r.number(column))
	}
	return position
}
