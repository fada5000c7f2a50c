package shapefile

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
)

// WithEncoding returns the archive with a .cpg that names an encoding for each layer whose text is not UTF-8.
func WithEncoding(data []byte, name string) ([]byte, error) { return repack(layersOf(data), name) }

// hasLegacyText reports whether the layer's .dbf has text that is not UTF-8. It returns false for a damaged .dbf, which
// the function GeoJSON reports later.
func (l layer) hasLegacyText() bool {
	// A value that was cut to its column's width may end within a character, so a .cpg that says UTF-8 is believed.
	if codePage, _ := l.sidecar(".cpg"); strings.HasPrefix(strings.ToLower(codePage), "utf") || codePage == "65001" {
		return false
	}
	dbf, err := l.open(".dbf", memberBytes)
	if err != nil {
		return false
	}
	defer dbf.Close()
	r, err := openRows(dbf, "")
	if err != nil {
		return false
	}
	for left := r.count; left > 0 && !r.legacyUsed; left-- {
		if _, err := io.ReadFull(r.source, r.record); err != nil {
			return false
		} else if !utf8.Valid(r.record) {
			return true
		}
	}
	return r.legacyUsed
}

// codePages maps the code page numbers in a .cpg to the names that htmlindex knows.
var codePages = map[string]string{"65001": "utf-8", "932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5", "866": "ibm866"}

func (r *rows) setEncoding(codePage string) error {
	r.legacy = charmap.Windows1252.NewDecoder()
	name := strings.TrimPrefix(strings.TrimPrefix(strings.ToLower(codePage), "ansi "), "cp")
	if name == "" || name == "system" {
		return nil
	}
	part := strings.TrimLeft(strings.TrimPrefix(name, "8859"), "-_")
	for _, label := range []string{cmp.Or(codePages[name], name), "windows-" + name, "iso-8859-" + part} {
		if found, err := htmlindex.Get(label); err == nil {
			r.legacy, r.declared = found.NewDecoder(), true
			return nil
		}
	}
	return fmt.Errorf("the shapefile's .cpg names the unknown encoding %.40q: export it in UTF-8", codePage)
}
