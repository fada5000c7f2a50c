package report

import "chargesim.dev/chargesim/workers/results"

// spansSection lists the part of each dated file that the run used.
func spansSection(s *results.Scenario) section {
	if len(s.Spans) == 0 {
		return section{}
	}
	files := map[string]string{}
	for _, used := range s.Spec.Sources() {
		files["spec."+used.Field] = used.Source.String()
	}
	t := &table{Columns: []column{{Name: "field"}, {Name: "file"}, {Name: "from"}, {Name: "until"}, {Name: "chosen by"}}}
	for _, span := range s.Spans {
		t.addRow(false, cell{text: span.Field}, cell{text: files[span.Field+".from"]}, cell{text: span.From}, cell{text: span.Until}, cell{text: span.Basis})
	}
	return section{Title: "Dates used of each file", Table: t, Notes: []string{"Times are on the city's clock."}}
}
