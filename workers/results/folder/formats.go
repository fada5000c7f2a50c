package folder

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/results"
)

func writeCSV(w io.Writer, table results.Table) error {
	out := csv.NewWriter(w)
	cells := make([]string, len(table.Columns))
	for i, column := range table.Columns {
		cells[i] = escapeFormula(column.Name)
	}
	if err := out.Write(cells); err != nil {
		return err
	}
	for row := range table.Rows {
		for i, cell := range row {
			cells[i] = escapeFormula(cell)
		}
		if err := out.Write(cells); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// escapeFormula puts an apostrophe before text that a spreadsheet would take for a formula.
func escapeFormula(cell string) string {
	start := strings.TrimLeft(cell, " \t\r\n")
	if start == "" || !strings.ContainsAny(start[:1], "=+-@") {
		return cell
	}
	if _, err := strconv.ParseFloat(cell, 64); err == nil && cell[0] == '-' && !strings.ContainsAny(cell, "IiXx") {
		return cell
	}
	return "'" + cell
}

// writeGeoJSON writes a feature for each station. On a map that is nowhere on Earth the coordinates are
// metres, and a crs member from the 2008 form of GeoJSON tells a GIS so.
func writeGeoJSON(w io.Writer, stations *metrics.Table) error {
	type geometry struct {
		Type        string         `json:"type"`
		Coordinates [2]json.Number `json:"coordinates"`
	}
	type feature struct {
		Type       string                     `json:"type"`
		Geometry   geometry                   `json:"geometry"`
		Properties map[string]json.RawMessage `json:"properties"`
	}
	collection := struct {
		Type     string          `json:"type"`
		CRS      json.RawMessage `json:"crs,omitempty"`
		Features []feature       `json:"features"`
	}{Type: "FeatureCollection", Features: []feature{}}

	x, y := stations.Column("lon"), stations.Column("lat")
	if x < 0 || len(stations.Rows) > 0 && stations.Rows[0][x] == "" {
		x, y = stations.Column("x"), stations.Column("y")
		collection.CRS = json.RawMessage(`{"type":"name","properties":{"name":"LOCAL_CS[\"chargesim\",UNIT[\"metre\",1]]"}}`)
	}
	if x < 0 || y < 0 {
		return fmt.Errorf("table %s has no coordinates", stations.Name)
	}
	for _, row := range stations.Rows {
		f := feature{"Feature", geometry{"Point", [2]json.Number{json.Number(row[x]), json.Number(row[y])}}, map[string]json.RawMessage{}}
		for i, column := range stations.Columns {
			value := json.RawMessage(row[i])
			if column.Kind == metrics.Text {
				value, _ = json.Marshal(row[i]) // Text always encodes.
			}
			if len(value) > 0 {
				f.Properties[column.Name] = value
			}
		}
		collection.Features = append(collection.Features, f)
	}
	return json.NewEncoder(w).Encode(collection)
}
