package sessionfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"maps"
	"regexp"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/geojson"
	"chargesim.dev/chargesim/workers/input/internal/jsonsize"
	"chargesim.dev/chargesim/workers/input/table"
)

var jsonStart = regexp.MustCompile(`^(\{|\[\s*[{\]])`)

func isJSON(start []byte) bool { return jsonStart.Match(start) }

// jsonTable makes a table with a column for each member of the first records.
func jsonTable(data []byte) (*table.Table, error) {
	const headRecords = 1000
	if err := jsonsize.Check(data, limits.Sessions); err != nil {
		return nil, err
	}
	records, names, count := jsonRecords(data), map[string]bool{}, 0
	for record, err := range records {
		if err != nil && count == 0 {
			return nil, err
		}
		for name := range record {
			names[name] = true
		}
		if count++; count == headRecords {
			break
		}
	}
	if len(names) > limits.TableColumns {
		return nil, fmt.Errorf("the records have more than %d different members: keep only those you need", limits.TableColumns)
	}
	headings := slices.Sorted(maps.Keys(names))
	t := table.Of(headings, func(yield func(table.Row, error) bool) {
		row := table.Row{Cells: make([]string, len(headings))}
		for record, err := range records {
			row.Line++
			for i, name := range headings {
				row.Cells[i] = jsonCell(record[name])
			}
			if !yield(row, err) {
				return
			}
		}
	})
	for row, err := range t.Rows() {
		if err == nil {
			t.Sample = []table.Row{row}
		}
		break
	}
	return t, nil
}

func jsonCell(raw json.RawMessage) string {
	switch point := bytes.IndexByte(raw, '.'); {
	case len(raw) == 0 || raw[0] == '[' || raw[0] == '{':
		return ""
	case raw[0] == '"' && bytes.IndexByte(raw, '\\') < 0:
		return strings.TrimSpace(string(raw[1 : len(raw)-1]))
	case raw[0] != '"' && point >= 0 && len(raw)-point == 4 && !bytes.ContainsAny(raw, "eE"):
		return string(raw) + "0" // A table would wonder whether 1.234 has a thousands mark.
	}
	return strings.TrimSpace(geojson.Scalar(raw))
}

// jsonRecords reads a list of objects, the longest such list in an object, or one object after another.
// A record lasts until the next is read.
func jsonRecords(data []byte) iter.Seq2[geojson.Members, error] {
	data, failure := unwrap(bytes.TrimSpace(data))
	return func(yield func(geojson.Members, error) bool) {
		if failure != nil {
			yield(nil, jsonError(1, failure))
			return
		}
		decoder, record, count := json.NewDecoder(bytes.NewReader(data)), geojson.Members{}, 0
		listed := data[0] == '['
		if listed {
			_, _ = decoder.Token() // It is the bracket.
		}
		for ; decoder.More(); count++ {
			clear(record)
			if err := decoder.Decode(&record); err != nil {
				yield(nil, jsonError(count+1, err))
				return
			}
			if liftLocation(record); !yield(record, nil) {
				return
			}
		}
		if listed {
			if _, err := decoder.Token(); err != nil {
				yield(nil, jsonError(count+1, err))
				return
			}
		}
		if _, err := decoder.Token(); !errors.Is(err, io.EOF) {
			yield(nil, fmt.Errorf("more text follows record %d and the end of its list: put all records in one list", count))
		}
	}
}

// unwrap returns the longest list of objects in a lone object, as _items is in ACN-Data's export, or the one record in
// a response of OCPI. Other data stays as it is.
func unwrap(data []byte) ([]byte, error) {
	if data[0] != '{' {
		return data, nil
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	var members geojson.Members
	if err := decoder.Decode(&members); err != nil || decoder.More() {
		return data, err
	}
	var longest []byte
	for _, name := range slices.Sorted(maps.Keys(members)) {
		if raw := members[name]; raw[0] == '[' && isJSON(raw) && len(raw) > len(longest) && !slices.Contains(cdrLists, name) {
			longest = raw
		}
	}
	switch record := members["data"]; {
	case longest != nil:
		return longest, nil
	case members["status_code"] != nil && bytes.HasPrefix(record, []byte("{")):
		return record, nil
	}
	return data, nil
}

func jsonError(record int, err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return errors.New("the JSON is truncated: download or export it again")
	}
	return fmt.Errorf("the JSON is not a valid list of objects from record %d on: correct it, or export it again", record)
}
