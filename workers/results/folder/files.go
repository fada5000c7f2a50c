package folder

import (
	"encoding/json"
	"io"
	"maps"
	"slices"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/searchresult"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/results/report"
)

const (
	specFile    = "spec.yaml"
	runFile     = "run.json"
	reportFile  = "report.html"
	geoJSONFile = "stations.geojson"
)

// file is one result. Its name has forward slashes.
type file struct {
	name  string
	write func(io.Writer) error
}

func fileOf(name string, data []byte) file {
	return file{name, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}}
}

// expectedNames returns the names that results of a kind can have, apart from most figures.
func expectedNames(kind string, options Options) []string {
	names := []string{specFile, runFile, reportFile}
	tables := []string{results.SummaryTable, results.TrialsTable, results.DifferencesTable}
	if kind == v1alpha1.ScenarioKind {
		names = append(names, geoJSONFile, "figures/map.svg")
		tables = []string{
			results.SummaryTable, metrics.StationsTable, metrics.DistrictsTable, metrics.SeriesTable, metrics.QueueTimesTable,
			metrics.StopsTable, metrics.AvailabilityTable, metrics.DeliveriesTable, metrics.FailuresTable,
			metrics.UnmetTable, metrics.ArrivalHoursTable, metrics.DistrictLoadTable, metrics.StationLoadTable,
			metrics.BillsTable, metrics.ObservedTable, metrics.ObservedHoursTable, metrics.ObservedStationsTable,
			metrics.FeederSeriesTable, metrics.FeederBusesTable, metrics.FeederBranchesTable, metrics.HeadroomTable,
		}
	}
	if options.Search != nil {
		names = append(names, bestFile, sitesGeoJSONFile)
		tables = append(tables, searchresult.SitesTable, searchresult.RoundsTable, searchresult.LayoutsTable)
	}
	for _, table := range tables {
		names = append(names, table+".csv")
		if options.Parquet {
			names = append(names, table+".parquet")
		}
	}
	return names
}

func (f *Folder) tableFiles(table results.Table) []file {
	files := []file{{table.Name + ".csv", func(w io.Writer) error { return writeCSV(w, table) }}}
	if f.options.Parquet {
		files = append(files, file{table.Name + ".parquet", func(w io.Writer) error { return writeParquet(w, table) }})
	}
	return files
}

func (f *Folder) filesOf(b *results.Bundle) []file {
	page := report.New(b)
	files := []file{
		{reportFile, page.WriteHTML},
		{specFile, func(w io.Writer) error { return writeSpec(w, b) }},
		{runFile, func(w io.Writer) error { return writeRun(w, b) }},
	}
	for _, figure := range page.Figures() {
		files = append(files, fileOf("figures/"+figure.Name+".svg", figure.SVG))
	}
	for _, table := range b.Tables() {
		files = append(files, f.tableFiles(table)...)
	}
	if b.Sweep != nil {
		files = append(files, f.searchFiles(b)...)
	}
	if b.Scenario != nil {
		result := &b.Scenario.Result
		if stations := result.Table(metrics.StationsTable); stations != nil && b.Scenario.Map.Span > 0 {
			files = append(files, file{geoJSONFile, func(w io.Writer) error { return writeGeoJSON(w, stations) }})
		}
		for _, name := range slices.Sorted(maps.Keys(result.Files)) {
			files = append(files, fileOf(name, result.Files[name]))
		}
	}
	return files
}

// writeSpec writes a manifest that gives the same results.
func writeSpec(w io.Writer, b *results.Bundle) error {
	data, err := b.Manifest()
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}

// writeRun writes what identifies the results. It holds no time or host, so it too is reproducible.
func writeRun(w io.Writer, b *results.Bundle) error {
	run := struct {
		FormatVersion int    `json:"formatVersion"`
		Kind          string `json:"kind"`
		Name          string `json:"name"`
		results.Provenance
		// Undefined tells a program which zeros of a Scenario's summary.csv are a mean over no values.
		Undefined []string `json:"undefined,omitempty"`
	}{FormatVersion: results.FormatVersion, Kind: b.Kind(), Name: b.Name, Provenance: b.Provenance()}
	if b.Scenario != nil {
		run.Undefined = b.Scenario.Result.Undefined
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(run)
}
