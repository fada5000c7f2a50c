package folder

import (
	"io"
	"slices"

	"chargesim.dev/chargesim/workers/internal/searchresult"
	"chargesim.dev/chargesim/workers/results"
)

const (
	bestFile         = "best.yaml"
	sitesGeoJSONFile = "sites.geojson"
)

// searchFiles returns what a search for sites has beyond the files of any Sweep.
func (f *Folder) searchFiles(b *results.Bundle) []file {
	search := searchresult.New(&b.Sweep.Spec, &b.Sweep.Summary)
	if search == nil {
		return nil
	}
	var files []file
	for _, table := range search.Tables() {
		columns := slices.Clone(table.Columns)
		for i, column := range columns {
			if column.Name == searchresult.CostColumn || column.Name == searchresult.RunningCostColumn {
				columns[i].Kind = moneyKind
			}
		}
		files = append(files, f.tableFiles(results.Table{Name: table.Name, Columns: columns, Rows: slices.Values(table.Rows)})...)
		if table.Name == searchresult.SitesTable {
			files = append(files, file{sitesGeoJSONFile, func(w io.Writer) error { return writeGeoJSON(w, table) }})
		}
	}
	if search.Won {
		files = append(files, file{bestFile, func(w io.Writer) error { return f.writeBest(w, b) }})
	}
	return files
}
