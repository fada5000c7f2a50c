package report

import (
	"fmt"
	"html"
	"html/template"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
)

// table is a sortable table. Its rows are markup already, since the template would be slow to make them.
type table struct {
	Columns []column
	Note    string
	body    strings.Builder
}

type column struct {
	Name, Meaning string
	Numeric       bool
}

type cell struct {
	text string
	// value is what a numeric column sorts by.
	value  string
	strong bool
}

// Body returns the rows for the page.
func (t *table) Body() template.HTML { return template.HTML(t.body.String()) }

func (t *table) addRow(strong bool, cells ...cell) {
	class := map[bool]string{true: ` class="strong"`}
	t.body.WriteString("\n<tr" + class[strong] + ">")
	for i, c := range cells {
		t.body.WriteString("<td" + class[c.strong])
		if t.Columns[i].Numeric {
			t.body.WriteString(` data-value="` + html.EscapeString(c.value) + `"`)
		}
		t.body.WriteString(">" + html.EscapeString(results.Printable(c.text)) + "</td>")
	}
	t.body.WriteString("</tr>")
}

// limit returns how many of a table's rows to show. If that is not all, it sets a note that names the CSV file.
func (t *table) limit(rows int, name string) int {
	if rows > limits.ReportRows {
		t.Note = fmt.Sprintf("These are the first %s of %s rows. %s.csv has them all.", count(limits.ReportRows), count(rows), name)
	}
	return min(rows, limits.ReportRows)
}

// tableOf shows a table of a result, without the columns that only a program has use for.
func tableOf(source *metrics.Table) *table {
	if source == nil || len(source.Rows) == 0 {
		return nil
	}
	t := &table{}
	var shown []int
	for i, c := range source.Columns {
		if c.Name != "x" && c.Name != "y" && c.Name != "lon" && c.Name != "lat" {
			shown, t.Columns = append(shown, i), append(t.Columns, column{Name: c.Name, Numeric: c.Kind != metrics.Text})
		}
	}
	cells := make([]cell, len(shown))
	for _, row := range source.Rows[:t.limit(len(source.Rows), source.Name)] {
		for i, position := range shown {
			cells[i] = cell{text: row[position], value: row[position]}
			if t.Columns[i].Numeric {
				cells[i].text = written(t.Columns[i].Name, number(row[position]))
			}
		}
		t.addRow(false, cells...)
	}
	return t
}

// texts returns a column of a result's table, with empty cells if it has no such column.
func texts(source *metrics.Table, name string) []string {
	if source == nil {
		return nil
	}
	cells := make([]string, len(source.Rows))
	if position := source.Column(name); position >= 0 {
		for i, row := range source.Rows {
			cells[i] = row[position]
		}
	}
	return cells
}

// numbers is like texts, with NaN for an empty cell.
func numbers(source *metrics.Table, name string) []float64 {
	var values []float64
	for _, text := range texts(source, name) {
		values = append(values, number(text))
	}
	return values
}
