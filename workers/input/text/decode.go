package text

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"chargesim.dev/chargesim/workers/input/findings"
)

// Encoding names how a file stored its characters.
type Encoding string

// The encodings that are recognised without a declaration.
const (
	UTF8  Encoding = "UTF-8"
	UTF16 Encoding = "UTF-16"
	UTF32 Encoding = "UTF-32"
	// Windows1252 is assumed for whatever is in none of the others.
	Windows1252 Encoding = "Windows-1252"
)

// Note adds a note to found if the encoding was assumed rather than detected.
func (e Encoding) Note(found *findings.Findings) {
	if e == Windows1252 {
		found.Note("the text is not Unicode, and is taken as Windows-1252: if names look wrong, set encoding or save it as UTF-8")
	}
}

// ErrBinary says that a file holds no text in any known encoding.
var ErrBinary = errors.New("the file is not text")

// sampleBytes is how much of a file's start tells its encoding.
const sampleBytes = 1024

var xmlDeclaration = regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([-\w.:]+)["']`)

// Decode returns UTF-8 without a byte-order mark. Data that is already UTF-8 is not copied. The encoding that an XML
// file declares counts only if the file is not Unicode, since editors leave declarations stale.
func Decode(data []byte) ([]byte, Encoding, error) {
	name, from, width := wideEncoding(data)
	if from == nil {
		data = trimMarks(data)
		if isBinary(data[:min(len(data), sampleBytes)]) {
			return nil, "", notText(data)
		}
		if utf8.Valid(data) {
			return data, UTF8, nil
		}
		if repaired, mostlyValid := repairUTF8(data); mostlyValid {
			return repaired, UTF8, nil
		}
		name, from = legacyEncoding(data)
	}
	if len(data)%width != 0 {
		return nil, name, fmt.Errorf("the %s text is truncated in the middle of a character: save or copy the file again", name)
	}
	decoded, err := from.NewDecoder().Bytes(data)
	if err != nil {
		return nil, name, fmt.Errorf("the file is not valid %s (%w): save it as UTF-8", name, err)
	}
	return trimMarks(decoded), name, nil
}

// isBinary reports whether a sample has a zero byte and several control bytes. Database exports may have a stray zero
// or two, so those alone do not count.
func isBinary(sample []byte) bool {
	const strays = 2
	controls := 0
	for _, b := range sample {
		if b < '\t' {
			controls++
		}
	}
	return controls > strays && bytes.IndexByte(sample, 0) >= 0
}

// repairUTF8 reads stray bytes as Windows-1252, as in a UTF-8 file to which an older tool added rows.
// Legacy text seldom forms a valid sequence by chance, so it is told apart by having more stray bytes.
func repairUTF8(data []byte) (repaired []byte, mostlyValid bool) {
	balance := 0
	repaired = make([]byte, 0, len(data))
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			r = charmap.Windows1252.DecodeByte(data[0])
			balance--
		}
		repaired, data = utf8.AppendRune(repaired, r), data[size:]
	}
	return repaired, balance > 0
}

// trimMarks removes all leading byte-order marks. There may be several, since tools that add a mark do not check for an
// existing mark.
func trimMarks(data []byte) []byte {
	const mark = "\ufeff"
	for bytes.HasPrefix(data, []byte(mark)) {
		data = data[len(mark):]
	}
	return data
}

// wideEncoding recognises UTF-16 and UTF-32 by a mark, or UTF-16 by the zero halves of its ASCII characters.
func wideEncoding(data []byte) (name Encoding, from encoding.Encoding, width int) {
	var zeros [2]int
	sample := data[:min(len(data), sampleBytes)]
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	mostly := func(half int) bool { return zeros[half] > len(sample)/4 && zeros[1-half] <= len(sample)/64 }
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"):
		return UTF32, utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), 4
	case starts("\x00\x00\xfe\xff"):
		return UTF32, utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), 4
	case starts("\xff\xfe"), mostly(1):
		return UTF16, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), 2
	case starts("\xfe\xff"), mostly(0):
		return UTF16, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), 2
	}
	return "", nil, 1
}

func legacyEncoding(data []byte) (Encoding, encoding.Encoding) {
	if match := xmlDeclaration.FindSubmatch(data[:min(len(data), sampleBytes)]); match != nil {
		name := strings.ToUpper(string(match[1]))
		if declared, err := htmlindex.Get(name); err == nil && !strings.HasPrefix(name, "UTF") {
			return Encoding(name), declared
		}
	}
	return Windows1252, charmap.Windows1252
}

// notText says what to do with a file that is not text.
func notText(data []byte) error {
	switch {
	case bytes.HasPrefix(data, []byte("PK")) && (bytes.Contains(data, []byte("xl/workbook")) || bytes.Contains(data, []byte("opendocument.spreadsheet"))),
		bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return fmt.Errorf("%w: it is a workbook, so save its sheet as CSV", ErrBinary)
	case bytes.HasPrefix(data, []byte("PK")):
		return fmt.Errorf("%w: it is a zip archive, so unpack it", ErrBinary)
	case bytes.HasPrefix(data, []byte("\x00\x00\x27\x0a")), bytes.HasPrefix(data, []byte("SQLite format")):
		return fmt.Errorf("%w: it is a shapefile or a GeoPackage, so zip a .shp with its .dbf and .prj, or convert it to GeoJSON, as ogr2ogr does", ErrBinary)
	}
	return ErrBinary
}
