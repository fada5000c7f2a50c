package shapefile

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

// rows steps through the records of a .dbf.
type rows struct {
	source  *bufio.Reader
	count   int64
	columns []column
	record  []byte
	// legacy decodes the text that is not UTF-8, or all text if the .cpg names it.
	legacy   *encoding.Decoder
	declared bool
	// legacyUsed is set once legacy has decoded any text.
	legacyUsed bool
}

type column struct {
	name       string
	kind       byte
	start, end int
}

// rowCount bounds the records. The limit on the output is not enough, since deleted records make no output.
const rowCount = 2_000_000

func openRows(member io.Reader, codePage string) (*rows, error) {
	r := &rows{source: bufio.NewReader(member)}
	if err := r.setEncoding(codePage); err != nil {
		return nil, err
	}
	if err := r.readHeader(); err != nil {
		return nil, damaged(".dbf", err)
	}
	if r.count > rowCount {
		return nil, fmt.Errorf("the shapefile has more than %d records: cut it to the area you need", rowCount)
	}
	return r, nil
}

func (r *rows) readHeader() error {
	const entry, endOfColumns = 32, '\r'
	var header [entry]byte
	if _, err := io.ReadFull(r.source, header[:]); err != nil {
		return err
	}
	r.count, r.record = int64(binary.LittleEndian.Uint32(header[4:])), make([]byte, binary.LittleEndian.Uint16(header[10:]))
	entries := make([]byte, max(int(binary.LittleEndian.Uint16(header[8:]))-entry, 0))
	if _, err := io.ReadFull(r.source, entries); err != nil {
		return err
	}
	end := 1 // A record starts with its mark of deletion.
	for ; len(entries) >= entry && entries[0] != endOfColumns; entries = entries[entry:] {
		raw, _, _ := bytes.Cut(entries[:11], []byte{0})
		name, err := r.text(raw)
		if err != nil {
			return err
		}
		if width := int(entries[16]); width > 0 {
			r.columns, end = append(r.columns, column{name, entries[11], end, end + width}), end+width
		}
	}
	if end > len(r.record) {
		return errors.New("its columns are wider than its records")
	}
	return nil
}

func (r *rows) text(raw []byte) (string, error) {
	if raw = bytes.Trim(raw, " \x00"); len(raw) == 0 || !r.declared && utf8.Valid(raw) {
		return string(raw), nil
	}
	r.legacyUsed = true
	return r.legacy.String(string(raw))
}

func (r *rows) next() (properties map[string]string, deleted bool, err error) {
	if _, err := io.ReadFull(r.source, r.record); err != nil {
		return nil, false, err
	}
	properties = map[string]string{}
	for _, c := range r.columns {
		value, err := r.text(r.record[c.start:c.end])
		if err != nil {
			return nil, false, err
		}
		if value = c.plain(value); value != "" {
			properties[c.name] = value
		}
	}
	return properties, r.record[0] == '*', nil
}

// plain writes numbers and booleans as GeoJSON has them, and a missing value as "".
func (c column) plain(value string) string {
	switch c.kind {
	case 'N', 'F':
		// Trailing zeros are removed, so that 1.000 is read as 1 and not as a thousand.
		if strings.Contains(value, ".") && !strings.ContainsAny(value, "eE") {
			value = cmp.Or(strings.TrimSuffix(strings.TrimRight(value, "0"), "."), "0")
		}
		return strings.Trim(value, "*")
	case 'L':
		switch strings.ToUpper(value) {
		case "T", "Y":
			return "true"
		case "F", "N":
			return "false"
		}
		return ""
	}
	return value
}
