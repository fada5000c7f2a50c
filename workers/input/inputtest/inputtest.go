// Package inputtest finds real input files for tests, and saves tables again as people and their tools do.
package inputtest

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// Must ends the test on an error.
func Must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// Refused requires an error that has some words.
func Refused(tb testing.TB, err error, words string) {
	tb.Helper()
	if err == nil || !strings.Contains(err.Error(), words) {
		tb.Errorf("got the error %v, want one with %q", err, words)
	}
}

// Zip returns an archive of files.
func Zip(tb testing.TB, files map[string]string) []byte {
	tb.Helper()
	var out bytes.Buffer
	writer := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		entry, err := writer.CreateHeader(&zip.FileHeader{Name: name})
		Must(tb, err)
		_, err = entry.Write([]byte(files[name]))
		Must(tb, err)
	}
	Must(tb, writer.Close())
	return out.Bytes()
}

// Reencoded returns a text in other encodings and with other line ends, by the name of the change.
func Reencoded(tb testing.TB, text string) map[string][]byte {
	tb.Helper()
	encode := func(e encoding.Encoding) []byte {
		data, err := e.NewEncoder().Bytes([]byte(text))
		Must(tb, err)
		return data
	}
	return map[string][]byte{
		"byte-order mark":  []byte("\ufeff" + text),
		"UTF-16":           encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":         encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16, no mark":  encode(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"Windows-1252":     encode(charmap.Windows1252),
		"CRLF":             []byte(strings.ReplaceAll(text, "\n", "\r\n")),
		"no final newline": []byte(strings.TrimSuffix(text, "\n")),
		"blank lines":      []byte("\n" + strings.ReplaceAll(text, "\n", "\n\n")),
	}
}

var decimal = regexp.MustCompile(`^-?[0-9]+\.[0-9]+$`)

// Resaved returns a clean CSV file in forms that mean the same, by the name of the change.
func Resaved(tb testing.TB, clean string) map[string][]byte {
	tb.Helper()
	rows, err := csv.NewReader(strings.NewReader(clean)).ReadAll()
	Must(tb, err)
	save := func(separator rune, edit func(row int, cells []string) []string) string {
		var out strings.Builder
		writer := csv.NewWriter(&out)
		writer.Comma = separator
		for i, cells := range rows {
			Must(tb, writer.Write(edit(i, slices.Clone(cells))))
		}
		writer.Flush()
		return out.String()
	}
	each := func(edit func(string) string) func(int, []string) []string {
		return func(_ int, cells []string) []string {
			for i := range cells {
				cells[i] = edit(cells[i])
			}
			return cells
		}
	}
	same := each(func(cell string) string { return cell })
	commas := each(func(cell string) string {
		if decimal.MatchString(cell) {
			return strings.Replace(cell, ".", ",", 1)
		}
		return cell
	})
	headings, body, _ := strings.Cut(clean, "\n")
	empty := strings.Repeat(",", len(rows[0])-1) + "\n"
	forms := Reencoded(tb, clean)
	for name, text := range map[string]string{
		"CR":                    strings.ReplaceAll(clean, "\n", "\r"),
		"semicolons":            save(';', same),
		"tabs":                  save('\t', same),
		"bars":                  save('|', same),
		"decimal commas":        save(';', commas),
		"quoted decimal commas": save(',', commas),
		"sep line":              "sep=;\n" + save(';', commas),
		"title rows":            "Export; final" + empty + "Saved,2024-06-30 08:00\n" + empty + clean,
		"empty rows":            headings + "\n" + empty + body + empty,
		"comment":               "# from the city\n" + headings + "\n# checked\n" + body,
		"upper-case headings":   strings.ToUpper(headings) + "\n" + body,
		"padded cells":          save(',', each(func(cell string) string { return " " + cell + "\u00a0" })),
		"trailing separator":    strings.ReplaceAll(clean, "\n", ",\n"),
		"total row":             clean + "Total" + empty,
		"reversed columns":      save(',', func(_ int, cells []string) []string { slices.Reverse(cells); return cells }),
		"extra column":          save(',', func(_ int, cells []string) []string { return append([]string{"a \"b\",\nc"}, cells...) }),
	} {
		forms[name] = []byte(text)
	}
	forms["Excel's Unicode text"] = Reencoded(tb, strings.ReplaceAll(save('\t', commas), "\n", "\r\n"))["UTF-16"]
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	_, err = writer.Write([]byte(clean))
	Must(tb, err)
	Must(tb, writer.Close())
	forms["gzip"] = packed.Bytes()
	return forms
}
