package table

import (
	"bytes"
	"fmt"
	"strings"

	"chargesim.dev/chargesim/api/limits"
)

// splitter cuts text into rows of cells (RFC 4180). Unlike encoding/csv it takes every kind of line end,
// spaces around quotes and quotes within a cell, and yet refuses a quote that would swallow the rows below.
type splitter struct {
	rest      string
	separator byte
	// line is the number of the line on which rest starts.
	line int
}

// checkLines refuses a line longer than limits.TokenBytes. It searches backwards from the farthest place at which a
// line may end, and so reads little of the text.
func checkLines(data []byte) error {
	for start := 0; len(data)-start > limits.TokenBytes; {
		end := bytes.LastIndexAny(data[start:start+limits.TokenBytes+1], "\r\n")
		if end < 0 {
			return fmt.Errorf("line %d is longer than %d MiB: keep only the columns you need", 1+bytes.Count(data[:start], []byte("\n")), limits.TokenBytes>>20)
		}
		start += end + 1
	}
	return nil
}

// next appends the trimmed cells of one row to cells[:0].
func (s *splitter) next(cells []string) (Row, error) {
	row := Row{Line: s.line, Cells: cells[:0]}
	for {
		cell, err := s.cell()
		if err != nil {
			return row, err
		}
		if row.Cells = append(row.Cells, strings.TrimSpace(cell)); len(row.Cells) > limits.TableColumns {
			return row, fmt.Errorf("line %d has more than %d cells: keep only the columns you need", row.Line, limits.TableColumns)
		}
		if s.rest == "" || s.rest[0] != s.separator {
			s.rest = strings.TrimPrefix(strings.TrimPrefix(s.rest, "\r"), "\n")
			s.line++
			return row, nil
		}
		s.rest = s.rest[1:]
	}
}

// cellEnd returns the offset of the next separator or line end.
func (s *splitter) cellEnd(text string) int {
	for i := range len(text) {
		if c := text[i]; c == s.separator || c == '\n' || c == '\r' {
			return i
		}
	}
	return len(text)
}

func (s *splitter) cell() (string, error) {
	text := strings.TrimLeft(s.rest, " ")
	if text == "" || text[0] != '"' {
		end := s.cellEnd(text)
		s.rest = text[end:]
		return text[:end], nil
	}
	closing := closingQuote(text[:min(len(text), limits.TokenBytes+2)])
	if closing < 0 || closing > limits.TokenBytes {
		return "", s.unclosed()
	}
	inner, after := text[1:closing], text[closing+1:]
	end, lines := s.cellEnd(after), strings.Count(inner, "\n")
	s.rest = after[end:]
	switch {
	case strings.TrimSpace(after[:end]) == "":
		s.line += lines
		return strings.ReplaceAll(inner, `""`, `"`), nil
	case lines > 0:
		return "", s.unclosed()
	}
	return text[:closing+1+end], nil // The cell only starts with a quoted word.
}

// closingQuote returns the offset of the first quote after the opening one that is not doubled, or -1.
func closingQuote(text string) int {
	for at := 1; ; at += 2 {
		i := strings.IndexByte(text[at:], '"')
		if i < 0 {
			return -1
		}
		if at += i; !strings.HasPrefix(text[at+1:], `"`) {
			return at
		}
	}
}

func (s *splitter) unclosed() error {
	return fmt.Errorf("line %d opens a quote that is not closed: close it, or if the file is truncated, copy it again", s.line)
}
