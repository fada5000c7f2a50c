package starter

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/codepage"
	"chargesim.dev/chargesim/workers/input/odfile"
	"chargesim.dev/chargesim/workers/input/planfile"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/input/zonefile"
	"chargesim.dev/chargesim/workers/prepare"
)

// These match the table.Key of the usual headings for residents and for jobs, which may end in a year.
var (
	residents = regexp.MustCompile(`^(tot|total)?(pop|population|residents|inhabitants|people|persons|einwohner|einwohnerzahl|bevolkerung|` +
		`habitants|habitantes|poblacion|populacao|popolazione|inwoners|befolkning)(tot|total)?[0-9]*$`)
	jobs = regexp.MustCompile(`^(tot|total)?(jobs|emp|employment|employees|workplaces|arbeitsplatze|beschaftigte|emplois|empleos|empregos|` +
		`addetti|banen|c000)(tot|total)?[0-9]*$`)
)

// flowHeadings are tried in turn on a table with several columns of numbers.
var flowHeadings = []string{"car_driver", "car_drivers", "car", "drivers", "all", "total", "commuters", "flow", "count", "trips", "S000"}

// notDriven matches the MATSim modes, and the SUMO classes and types, that are never simulated as private cars.
var notDriven = regexp.MustCompile(`(?i)walk|pedestrian|bike|cycle|moped|scooter|bus|coach|tram|train|rail|subway|metro|transit|ferry|ship|` +
	`truck|trailer|freight|car_?passenger|^(pt|ride|outside|undefined|others?)$`)

// recognise fills in the columns and modes that the user left out.
func (r *Request) recognise(ctx context.Context, open prepare.Opener) error {
	for _, file := range []struct {
		name string
		read func(data []byte) error
	}{{r.Population, r.recognisePlaces}, {r.Commutes, r.recogniseFlows}, {r.Trips, r.recogniseModes}} {
		if file.name == "" {
			continue
		}
		data, err := open(ctx, v1alpha1.Source{File: file.name})
		if err != nil {
			return err
		}
		if _, err := codepage.Read(data, r.Encoding, func(data []byte) (none struct{}, err error) { return none, file.read(data) }); err != nil {
			return invalid.Errorf("%s: %w", file.name, err)
		}
	}
	return nil
}

func (r *Request) recognisePlaces(data []byte) error {
	file, err := zonefile.Read(data)
	if err != nil {
		return err
	}
	find := func(column *string, flag string, usual *regexp.Regexp) error {
		found := slices.DeleteFunc(slices.Clone(file.Headings()), func(heading string) bool { return !usual.MatchString(table.Key(heading)) })
		switch {
		case *column != "":
		case len(found) > 1:
			return fmt.Errorf("several columns would do: set %s to one of %s", flag, table.Some(found))
		case len(found) == 1:
			*column = found[0]
		}
		return nil
	}
	if err := find(&r.PopulationColumn, "--population-column", residents); err != nil || r.Commutes != "" {
		return err
	}
	return find(&r.JobsColumn, "--jobs-column", jobs)
}

func (r *Request) recogniseFlows(data []byte) error {
	if r.CommutesColumn != "" {
		return nil
	}
	_, err := odfile.Read(data, odfile.Options{})
	if err == nil {
		return nil
	}
	for _, heading := range flowHeadings {
		if _, err := odfile.Read(data, odfile.Options{Column: heading}); err == nil {
			r.CommutesColumn = heading
			return nil
		}
	}
	return fmt.Errorf("%w (--commutes-column sets the column)", err)
}

func (r *Request) recogniseModes(data []byte) error {
	const mostModes = 16
	if r.Modes != "" {
		return nil
	}
	file, err := planfile.Survey(data)
	if err != nil || len(file.Trips) > 0 || len(file.Modes) == 0 {
		return err
	}
	var all []string
	for _, mode := range file.Modes {
		all = append(all, mode.Reason)
	}
	driven := slices.DeleteFunc(slices.Clone(all), notDriven.MatchString)
	if len(driven) == 0 || len(driven) > mostModes {
		return fmt.Errorf("nobody goes by car: set --modes to those of %s that are driven", table.Some(all))
	}
	r.Modes = strings.Join(driven, ",")
	return nil
}
