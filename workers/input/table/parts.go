package table

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"path"
	"strings"

	"chargesim.dev/chargesim/api/limits"
)

// checkPart checks one file in a workbook's zip archive before excelize parses it. excelize sets no limits within a
// file, and silently reads a damaged or truncated file as far as it goes.
func checkPart(file *zip.File) error {
	name := strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))
	isSheet, mostTags := path.Dir(name) == "xl/worksheets", limits.WorkbookTags
	switch {
	case !strings.HasSuffix(name, ".xml") && !strings.HasSuffix(name, ".rels"), strings.HasPrefix(name, "xl/pivotcache/"):
		return nil // The library only copies these.
	case isSheet, name == "xl/styles.xml":
		mostTags = limits.WorkbookRowTags
	}
	part, err := file.Open()
	if err != nil {
		return errDamagedWorkbook
	}
	defer part.Close()
	m := &partChecker{name: file.Name, isSheet: isSheet, mostTags: mostTags}
	// archive/zip verifies a member's checksum only once it is read to the end.
	if _, err := io.Copy(m, part); m.excess != nil {
		return m.excess
	} else if err != nil || m.hasRows && !bytes.HasSuffix(m.end, []byte("worksheet>")) {
		return errDamagedWorkbook
	}
	return nil
}

// partChecker checks the XML that is written to it against the limits on tags and on token length.
type partChecker struct {
	name     string
	isSheet  bool
	mostTags int

	// tags counts the tags since the last row, and sinceTag the bytes since the last tag.
	tags, sinceTag int
	hasRows        bool
	// end is the last few bytes before any closing spaces.
	end    []byte
	excess error
}

func (m *partChecker) Write(text []byte) (int, error) {
	opened := bytes.Count(text, []byte("<"))
	if m.tags, m.sinceTag = m.tags+opened, m.sinceTag+len(text); opened > 0 {
		m.sinceTag = 0
	}
	if m.isSheet && (bytes.Contains(text, []byte("row>")) || bytes.Contains(text, []byte("row r="))) {
		m.tags, m.hasRows = 0, true
	}
	const few = 16
	visible := bytes.TrimSpace(text)
	m.end = append(m.end[max(len(m.end)-few, 0):], visible[max(len(visible)-few, 0):]...)
	if m.sinceTag > limits.TokenBytes {
		m.excess = fmt.Errorf("the workbook has a cell or a tag longer than %d MiB: save its sheet as CSV", limits.TokenBytes>>20)
	} else if m.tags > m.mostTags {
		m.excess = fmt.Errorf("the workbook has more than %d tags in %.80q, or in one row of it: save its sheet as CSV", m.mostTags, m.name)
	}
	return len(text), m.excess
}
