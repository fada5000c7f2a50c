// Package catalogue reads lists of electric cars, and recognises each format by its content.
// docs/inputs.md describes them for users.
package catalogue

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/internal/demand"
)

// ErrNotCatalogue says that a file is no catalogue of cars, so it may be another kind of input.
var ErrNotCatalogue = errors.New("not a catalogue of cars")

const (
	// mostBytes bounds a catalogue once it is decompressed, and mostEntries its entries.
	mostBytes   = 64 << 20
	mostEntries = 100_000
)

// Catalogue holds the battery-electric cars of a file, in the file's order. It has at least one model.
type Catalogue struct {
	Format string
	Models []demand.Model
	findings.Findings

	// match holds the texts to search names for, in lower case. matched says which of them have been found in a name.
	match   []string
	matched []bool
	// others are the names of the cars that do not match.
	others  []string
	entries int
	// remarks counts the cars to which each assumption applies. Read turns them into notes at the end.
	remarks []findings.Count
}

// Read reads a catalogue, which may be compressed. If match is not empty, it keeps only the cars whose names contain a
// text in match, in any letter case.
func Read(data []byte, match []string) (*Catalogue, error) {
	c := &Catalogue{matched: make([]bool, len(match))}
	data, _, err := table.Text(data, mostBytes, &c.Findings)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrNotCatalogue, err)
	} else if len(data) > mostBytes {
		return nil, fmt.Errorf("%w: it has more than %d MiB", ErrNotCatalogue, mostBytes>>20)
	}
	for _, part := range match {
		c.match = append(c.match, folded(part))
	}
	if start := bytes.TrimSpace(data); len(start) > 0 && (start[0] == '{' || start[0] == '[') {
		err = c.readJSON(data)
	} else {
		err = c.readCSV(data)
	}
	switch {
	case err != nil:
		return nil, err
	case c.Models == nil && c.others != nil && !slices.Contains(c.matched, true):
		return nil, &NoMatchError{match, c.others}
	case c.Models == nil:
		return nil, errors.New(strings.Join(append([]string{"has no battery-electric car that can be used"}, c.Lines()...), "; "))
	}
	for i, part := range match {
		if !c.matched[i] {
			c.Note("no car's name contains %q", part)
		}
	}
	for _, remark := range c.remarks {
		note := remark.String()
		if c.Format == "CSV" && strings.Contains(remark.Reason, " taken as ") {
			note += `: if that is wrong, add the unit to the heading, as in "Range (mi)"`
		}
		c.Notes = append(c.Notes, note)
	}
	c.others, c.remarks = nil, nil
	return c, nil
}

// NoMatchError says that no car's name contains any of the texts in match.
type NoMatchError struct{ match, names []string }

func (e *NoMatchError) Error() string {
	// Catalogues are sorted by make, so the first few names would all be alike.
	const shown = 8
	var names []string
	for i := range shown {
		names = append(names, e.names[i*len(e.names)/shown])
	}
	return fmt.Sprintf("no car's name contains any of %s: use a part of a name such as %s", table.Some(e.match), table.Some(slices.Compact(names)))
}

func folded(name string) string { return strings.ToLower(tidy(name)) }

// tidy puts the parts of a name on one line of bounded length.
func tidy(parts ...string) string {
	return fmt.Sprintf("%.120s", strings.Join(strings.Fields(strings.Join(parts, " ")), " "))
}

// wants reports whether a name matches.
func (c *Catalogue) wants(name string) bool {
	wanted := len(c.match) == 0
	for i, part := range c.match {
		if strings.Contains(folded(name), part) {
			wanted, c.matched[i] = true, true
		}
	}
	return wanted
}

// add keeps an entry as a model, or records why it is dropped.
func (c *Catalogue) add(e *entry) error {
	if c.entries++; c.entries > mostEntries {
		return fmt.Errorf("the catalogue has more than %d entries: keep one for each model", mostEntries)
	}
	kind := e.otherKind()
	switch {
	case !c.wants(e.name):
		if kind == "" {
			c.others = append(c.others, e.name)
		}
	case kind != "":
		c.DropAt(kind, e.where())
	default:
		if model, fault := e.model(); fault != "" {
			c.DropAt(fault, e.where())
		} else {
			c.Models = append(c.Models, model)
			for _, note := range e.assumed {
				c.remarks = findings.Add(c.remarks, findings.Count{Reason: note, Count: 1, First: e.where()})
			}
		}
	}
	return nil
}
