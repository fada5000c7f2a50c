package release_test

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"io/fs"
	"path"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"
	"sigs.k8s.io/yaml"
)

// columns is a table by the headings of its columns. New columns do not disturb the old ones in it.
type columns map[string][]string

func csvColumns(t *testing.T, data []byte) columns {
	t.Helper()
	rows, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	check(t, err)
	table := columns{}
	for i, heading := range rows[0] {
		table[heading] = []string{}
		for _, row := range rows[1:] {
			table[heading] = append(table[heading], row[i])
		}
	}
	return table
}

// parquetColumns puts each column's type first among its cells.
func parquetColumns(t *testing.T, data []byte) columns {
	t.Helper()
	reader, table := parquet.NewReader(bytes.NewReader(data)), columns{}
	rows := make([]parquet.Row, reader.NumRows()+1)
	count, err := reader.ReadRows(rows)
	if !errors.Is(err, io.EOF) {
		check(t, err)
	}
	for i, field := range reader.Schema().Fields() {
		table[field.Name()] = []string{field.Type().String()}
		for _, row := range rows[:count] {
			table[field.Name()] = append(table[field.Name()], row[i].String())
		}
	}
	return table
}

func jsonOfYAML(t *testing.T, text []byte) []byte {
	t.Helper()
	data, err := yaml.YAMLToJSON(text)
	check(t, err)
	return data
}

// expectSameResults requires each file of a released folder in a new one, with all of its values. Pictures and
// the report may look different.
func expectSameResults(t *testing.T, oldFolder, folder fs.FS, digest string) {
	t.Helper()
	check(t, fs.WalkDir(oldFolder, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.HasPrefix(name, ".chargesim/") {
			return err
		}
		old, now := read(t, oldFolder, name), read(t, folder, name)
		has := func(text string) {
			if !bytes.Contains(now, []byte(text)) {
				t.Errorf("%s lacks %.80q", name, text)
			}
		}
		switch path.Ext(name) {
		case ".csv":
			expectKept(t, name, encoded(t, csvColumns(t, old)), encoded(t, csvColumns(t, now)))
		case ".parquet":
			expectKept(t, name, encoded(t, parquetColumns(t, old)), encoded(t, parquetColumns(t, now)))
		case ".json", ".geojson":
			expectKept(t, name, withoutFormat(t, old), now)
		case ".svg":
			has("</svg>")
		case ".html":
			has(digest)
		case ".yaml":
			if name == "spec.yaml" {
				has(digest)
			} else {
				expectKept(t, name, jsonOfYAML(t, old), jsonOfYAML(t, now))
			}
		default:
			has(string(old))
		}
		return nil
	}))
}
