// Package odfile reads origin-destination tables: CSV in long form or as a matrix, and SUMO's tazRelations.
package odfile

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/internal/xmlstream"
)

// Options names the columns of a CSV table, or the attributes of a tazRelation. An empty name is detected from the
// file.
type Options struct{ Origin, Destination, Column string }

// File is an origin-destination table. It has at least one flow.
type File struct {
	// Zones are the names that the flows use.
	Zones []string
	Flows []Flow
	findings.Findings

	indexes map[string]int32
}

// Flow is the travel from one zone to another. From and To are indexes in File.Zones, and Weight is above zero.
type Flow struct {
	From, To int32
	Weight   float64
}

// Read reads a file, which may be compressed with gzip or bzip2.
func Read(data []byte, options Options) (*File, error) {
	f := &File{indexes: map[string]int32{}}
	x, err := xmlstream.Open(data)
	if err == nil {
		err = f.readSUMO(x, options)
	} else if errors.Is(err, xmlstream.ErrNotXML) {
		err = f.readCSV(data, options)
	}
	if err != nil {
		return nil, err
	}
	if len(f.Flows) == 0 {
		return nil, errors.New(strings.Join(append([]string{"the table has no flow above zero: fill it in, or set column"}, f.Lines()...), "; "))
	}
	return f, nil
}

func (f *File) add(from, to string, weight float64, line int) error {
	switch {
	case weight == 0:
	case from == "" || to == "":
		f.dropAt("having no origin or no destination", line)
	case len(f.Flows) == limits.Flows || len(f.Zones) >= limits.Zones:
		return fmt.Errorf("the table has more than %d flows or %d zones: cut it to the map", limits.Flows, limits.Zones)
	default:
		f.Flows = append(f.Flows, Flow{f.zone(from), f.zone(to), weight})
	}
	return nil
}

func (f *File) dropAt(reason string, line int) { f.DropAt(reason, fmt.Sprint("line ", line)) }

func (f *File) zone(name string) int32 {
	name = norm.NFC.String(name)
	index, known := f.indexes[name]
	if !known {
		name, index = strings.Clone(name), int32(len(f.Zones))
		f.indexes[name], f.Zones = index, append(f.Zones, name)
	}
	return index
}

func (f *File) readSUMO(x *xmlstream.Reader, options Options) error {
	from, to, count := cmp.Or(options.Origin, "from"), cmp.Or(options.Destination, "to"), cmp.Or(options.Column, "count")
	root, intervals, relations := x.Element, 0, 0
	for element := range x.Children() {
		if element != "interval" {
			continue
		}
		intervals++
		for element := range x.Children() {
			if element != "tazRelation" {
				continue
			}
			if relations++; x.Text(count) == "" {
				x.Fail("<tazRelation> has no %s: set column to the attribute that holds the flow", count)
			}
			if err := f.add(x.Name(from), x.Name(to), x.Weight(count, 0), x.Line); err != nil {
				return err
			}
		}
	}
	if intervals > 1 {
		f.Note("the flows of all %d intervals are added up, whatever their times and vehicle types", intervals)
	}
	if err := x.Close(); err != nil || relations > 0 {
		return err
	}
	return fmt.Errorf("<%.40s> has no <tazRelation> in an <interval>: give SUMO's tazRelations or a CSV table", root)
}
