package zonefile

import (
	"errors"
	"fmt"
	"strings"

	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/internal/zonetable"
	"chargesim.dev/chargesim/workers/input/table"
)

// NoShare stands for the share of a zone that has none.
const NoShare = -1

// Shares returns each zone's share, from 0 to 1, in a column of fractions or percentages. weights are those that
// Weights gave, by which a total is known and skipped.
func (f *File) Shares(heading string, weights []float64, found *findings.Findings) ([]float64, error) {
	column, err := zonetable.Column(f.table, "shareColumn", heading)
	if err != nil {
		return nil, err
	}
	heading = f.table.Headings[column]
	shares := make([]float64, len(f.Zones))
	// plain lists the zones whose numbers are above zero and have no percent sign. The whole column decides their scale.
	var plain []int
	var firstAboveOne string
	someSigned := false
	for zone, row := range f.rows {
		cell := row.Cell(column)
		if f.Zones[zone].labelledTotal && weights[zone] == 0 || f.missing(cell) {
			shares[zone] = NoShare
			continue
		}
		value, unit, err := f.table.Number(cell, column)
		switch {
		case err != nil && !errors.Is(err, table.ErrNotANumber):
			return nil, fmt.Errorf("%s: %w", f.Where(zone), err)
		case err != nil || unit != "" && unit != "%" || value < 0 || value > 100:
			return nil, fmt.Errorf("%s: %.40q in %.40q is no share: write a fraction from 0 to 1 or a percentage from 0 to 100, or leave it empty",
				f.Where(zone), cell, heading)
		case unit == "%":
			shares[zone], someSigned = value/100, true
		case value > 0:
			shares[zone], plain = value, append(plain, zone)
			if value > 1 && firstAboveOne == "" {
				firstAboveOne = fmt.Sprintf("%s, %.40q", f.Where(zone), cell)
			}
		}
	}
	headedPercent := strings.ContainsAny(heading, "%％")
	switch {
	case plain == nil:
	case headedPercent && firstAboveOne == "":
		found.Note("%.40q is taken as percentages by its heading, though no plain number in it is above 1: if they are fractions, take the %% out of the heading", heading)
	case !headedPercent && firstAboveOne != "":
		found.Note("%.40q is taken as percentages, since it has numbers above 1 (first: %s): if they are fractions, correct those", heading, firstAboveOne)
	case !headedPercent && someSigned:
		found.Note("numbers without a %% sign in %.40q are taken as fractions (first: %s): if they are percentages, add the sign", heading, f.Where(plain[0]))
	}
	if headedPercent || firstAboveOne != "" {
		for _, zone := range plain {
			shares[zone] /= 100
		}
	}
	return shares, nil
}
