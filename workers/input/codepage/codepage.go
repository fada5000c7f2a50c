// Package codepage converts a file in an East Asian encoding to UTF-8 before a reader parses it. Such an encoding
// cannot be detected from the content, so the user names it.
package codepage

import (
	"archive/zip"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/internal/shapefile"
	"chargesim.dev/chargesim/workers/input/internal/zipmember"
	"chargesim.dev/chargesim/workers/input/text"
)

const choices = "GBK, CP949 or Shift-JIS"

// GB 18030 contains GBK, and this EUC-KR is all of CP949.
var encodings = map[string]encoding.Encoding{"GBK": simplifiedchinese.GB18030, "CP949": korean.EUCKR, "Shift-JIS": japanese.ShiftJIS}

// Read converts data from the named encoding to UTF-8, and calls read on the result. If name is empty, read gets the
// data unchanged; should it then fail on text that looks East Asian, the error suggests setting the encoding.
func Read[T any](data []byte, name string, read func(data []byte) (T, error)) (value T, err error) {
	if name != "" {
		if data, err = decodeFile(data, name); err != nil {
			return value, err
		}
	}
	if value, err = read(data); err != nil && name == "" && seemsDoubleByte(head(data)) {
		err = fmt.Errorf("%w; the likely cause is the encoding, which is not Unicode: set encoding to %s, or save the file as UTF-8", err, choices)
	}
	return value, err
}

func decodeFile(data []byte, name string) ([]byte, error) {
	if encodings[name] == nil {
		return nil, fmt.Errorf("the encoding must be %s, not %.40q", choices, name)
	}
	if shapefile.Is(data) {
		return shapefile.WithEncoding(data, name)
	}
	data, err := text.Decompress(data, limits.MapBytes)
	if err != nil {
		return nil, err
	}
	if archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data))); err == nil && slices.ContainsFunc(archive.File, isTable) {
		return decodeArchive(archive, name)
	}
	return decodeText(data, name)
}

// decodeText converts text to UTF-8. It leaves Unicode and binary files as they are, so that one encoding can be set
// for all files of a sweep.
func decodeText(data []byte, name string) ([]byte, error) {
	if utf8.Valid(data) || isWideOrBinary(data) || bytes.HasPrefix(data, []byte("\ufeff")) {
		return data, nil
	}
	decoded, err := encodings[name].NewDecoder().Bytes(data)
	if err != nil {
		return nil, fmt.Errorf("the file is not valid %s: %w", name, err)
	}
	if bad := bytes.IndexRune(decoded, utf8.RuneError); bad >= 0 {
		return nil, fmt.Errorf("line %d is not valid %s: correct the encoding, or save the file as UTF-8", 1+bytes.Count(decoded[:bad], []byte("\n")), name)
	}
	return decoded, nil
}

func isWideOrBinary(data []byte) bool {
	const sample = 1024
	_, found, err := text.Decode(data[:min(len(data), sample)])
	return errors.Is(err, text.ErrBinary) || found == text.UTF16 || found == text.UTF32
}

func isTable(file *zip.File) bool {
	return !strings.HasPrefix(file.Name, "__MACOSX") && strings.EqualFold(path.Ext(file.Name), ".txt")
}

// decodeArchive rewrites the tables of a GTFS feed.
func decodeArchive(archive *zip.Reader, name string) ([]byte, error) {
	var out bytes.Buffer
	writer := zip.NewWriter(&out)
	for _, file := range archive.File {
		var err error
		if room := limits.MapBytes - int64(out.Len()); room <= 0 {
			err = fmt.Errorf("the archive holds more than %d MiB once unpacked: cut it to the part you need", limits.MapBytes>>20)
		} else if isTable(file) {
			err = decodeMember(writer, file, name, min(room, limits.InputBytes))
		} else {
			err = writer.Copy(file)
		}
		if err != nil {
			return nil, fmt.Errorf("%.80s: %w", file.Name, err)
		}
	}
	err := writer.Close()
	return out.Bytes(), err
}

func decodeMember(writer *zip.Writer, file *zip.File, name string, limit int64) error {
	data, err := zipmember.Read(file, limit)
	if err != nil {
		return err
	}
	if data, err = decodeText(data, name); err != nil {
		return err
	}
	member, err := writer.CreateHeader(&zip.FileHeader{Name: file.Name, Method: zip.Store})
	if err == nil {
		_, err = member.Write(data)
	}
	return err
}

// head returns the start of a file's text, or nothing if it cannot be unpacked.
func head(data []byte) []byte {
	const most = 64 << 10
	var reader io.Reader = bytes.NewReader(data)
	if unpacked, err := gzip.NewReader(bytes.NewReader(data)); err == nil {
		reader = unpacked
	} else if bytes.HasPrefix(data, []byte("BZh")) {
		reader = bzip2.NewReader(reader)
	}
	start, err := io.ReadAll(io.LimitReader(reader, most))
	if err != nil {
		return nil
	}
	return start
}

// seemsDoubleByte reports whether text that is not Unicode looks East Asian. In Western text, three bytes beyond ASCII
// seldom stand in a row.
func seemsDoubleByte(data []byte) bool {
	if _, found, err := text.Decode(data); err != nil || found != text.Windows1252 {
		return false
	}
	high, inRuns, run := 0, 0, 0
	for _, b := range data {
		if b < utf8.RuneSelf {
			run = 0
			continue
		}
		high++
		if run++; run >= 3 {
			inRuns++
		}
	}
	return inRuns > 0 && 10*inRuns >= high
}
