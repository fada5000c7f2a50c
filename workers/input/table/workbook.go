package table

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/text"
)

// Text is like text.Read, but also converts an xlsx workbook: it returns the largest visible sheet as CSV, with a line
// for each row. It adds a note to found if other sheets have content, or if it assumes an encoding.
func Text(data []byte, limit int64, found *findings.Findings) ([]byte, text.Encoding, error) {
	data, err := text.Decompress(data, limit)
	if err != nil {
		return nil, "", err
	}
	archive := workbookArchive(data)
	if archive == nil {
		data, encoding, err := text.Decode(data)
		if encoding.Note(found); jsonAfterComment.Match(data[:min(len(data), 1024)]) {
			return nil, "", errors.New("the JSON has a comment or a line of backticks above it: remove those")
		}
		return data, encoding, err
	}
	limit = min(limit, limits.WorkbookBytes)
	room := uint64(limit)
	for _, file := range archive.File {
		if file.UncompressedSize64 > room {
			return nil, "", workbookTooLarge(limit)
		}
		room -= file.UncompressedSize64
	}
	for _, file := range archive.File {
		if err := checkPart(file); err != nil {
			return nil, "", err
		}
	}
	data, err = readWorkbook(data, limit, found)
	return data, text.UTF8, err
}

// jsonAfterComment matches JSON below a comment or a Markdown fence, which would otherwise pass for a table under a
// title.
var jsonAfterComment = regexp.MustCompile(`^\s*((\x60{3}|//|/\*|#).*\n\s*)+(\[\s*)?\{\s*"`)

func workbookArchive(data []byte) *zip.Reader {
	if !bytes.HasPrefix(data, []byte("PK")) {
		return nil
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil || !slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == "xl/workbook.xml" }) {
		return nil
	}
	return archive
}

var errDamagedWorkbook = errors.New("the workbook is empty or damaged: copy it again, or save its sheet as CSV")

func workbookTooLarge(limit int64) error {
	return fmt.Errorf("the workbook holds more than %d MiB once unpacked: cut it to the part you need, or save its sheet as CSV", limit>>20)
}

func readWorkbook(data []byte, limit int64, found *findings.Findings) (largest []byte, err error) {
	// excelize may panic if a workbook's parts contradict each other.
	defer func() {
		if recover() != nil {
			largest, err = nil, errDamagedWorkbook
		}
	}()
	// With equal limits, excelize writes no temporary file.
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: limit, UnzipXMLSizeLimit: limit})
	if err != nil {
		return nil, errDamagedWorkbook
	}
	defer book.Close()
	dates, chosen, filled, room := markDates(book), 0, 0, limit
	for i, name := range book.GetSheetList() {
		if visible, _ := book.GetSheetVisible(name); !visible {
			continue
		}
		rows, err := book.Rows(name)
		if err != nil {
			continue // A chart has a sheet without rows.
		}
		sheet, err := sheetAsCSV(rows, dates, room)
		if errors.Is(err, errNoRoom) {
			return nil, workbookTooLarge(limit)
		} else if errors.Is(err, errManyCells) {
			return nil, err
		} else if err != nil {
			return nil, errDamagedWorkbook
		}
		if filled, room = filled+min(len(sheet), 1), room-int64(len(sheet)); len(sheet) > len(largest) {
			largest, chosen = sheet, i+1
		}
	}
	if filled == 0 {
		return nil, errDamagedWorkbook
	} else if filled > 1 {
		found.Note("the workbook has %d sheets with content, and only the largest is read, which is number %d: for another, save it by itself", filled, chosen)
	}
	return largest, nil
}

var (
	errNoRoom    = errors.New("no room")
	errManyCells = fmt.Errorf("a sheet spans more than %d cells: delete the rows and columns that you do not need", limits.WorkbookCells)
)

// sheetAsCSV gives all lines the same number of cells, as a spreadsheet's own export does.
func sheetAsCSV(rows *excelize.Rows, dates serials, room int64) ([]byte, error) {
	type line struct{ end, cells int }
	var lines []line
	var ragged []byte
	width := 0
	for rows.Next() {
		cells, err := rows.Columns()
		if err != nil {
			return nil, err
		}
		for i, cell := range cells {
			if i > 0 {
				ragged = append(ragged, ',')
			}
			if cell = dates.format(cell); strings.ContainsAny(cell, ",;|\t\"\r\n") {
				cell = `"` + withinQuotes.Replace(cell) + `"`
			}
			if ragged = append(ragged, cell...); int64(len(ragged)) > room {
				return nil, errNoRoom
			}
		}
		if lines, width = append(lines, line{len(ragged), max(len(cells), 1)}), max(width, len(cells)); int64(len(ragged))+int64(len(lines))*int64(width) > room {
			return nil, errNoRoom
		} else if len(lines)*width > limits.WorkbookCells {
			return nil, errManyCells
		}
	}
	if err := rows.Close(); err != nil || width == 0 {
		return nil, err
	}
	out, commas, start := make([]byte, 0, len(ragged)+len(lines)), strings.Repeat(",", width), 0
	for _, l := range lines {
		out, start = append(append(append(out, ragged[start:l.end]...), commas[l.cells:]...), '\n'), l.end
	}
	return out, nil
}

// withinQuotes removes line ends, so that lines keep the numbers of their rows.
var withinQuotes = strings.NewReplacer(`"`, `""`, "\r\n", " ", "\n", " ", "\r", " ")
