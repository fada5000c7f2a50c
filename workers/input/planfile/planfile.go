// Package planfile reads the trips of other models: MATSim plans, and SUMO trips, routes and flows. It streams the
// file, so only the current person and the trips kept so far are in memory.
package planfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/internal/xmlstream"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/internal/demand"
)

// ErrNotPlans says that a file has no people or vehicles at all, so it may be another kind of input.
var ErrNotPlans = errors.New("not MATSim plans, nor SUMO trips, routes or flows")

// The values of File.Format.
const (
	formatMATSim = "MATSim plans"
	formatSUMO   = "SUMO routes"
)

// File holds the trips of a file. Each leg in the file is either a trip or counted as dropped.
type File struct {
	Format string
	// People and Legs count all people and legs, whatever their mode. A SUMO vehicle is one person with one leg.
	People, Legs int
	// Modes counts the legs by MATSim mode, or by SUMO class or else type.
	Modes []findings.Count
	// ChargingStations counts those of a SUMO file, which is then a station list too.
	ChargingStations int
	demand.Plans
	findings.Findings
}

// reader holds what the two formats share.
type reader struct {
	*File
	x     *xmlstream.Reader
	roads Map
	// wanted has a key for each mode that is driven. The value says whether the file has used that mode.
	wanted map[string]bool
	// assumed counts the entries to which each assumption applies.
	assumed []findings.Count
	// inPlace counts the trips that end where they start.
	inPlace int
	// moved has the trips that are kept although an end is far from a road, and leftOut those that are off the map.
	moved, leftOut strays
	// switchedOff says that a type's scale has removed vehicles that would be driven.
	switchedOff bool
	// hasVehicles says that a SUMO file has a vehicle, a trip or a flow.
	hasVehicles bool
	// most bounds each of three counts: the trips kept, the vehicles drawn from flows, and the types and routes
	// defined.
	most int
}

// Read places the trips of the given modes on a map. If modes is nil, it takes the trips by car. It fails if no trip is
// left, unless the file itself scales the trips to none.
func Read(data []byte, modes []string, roads Map) (*File, error) {
	r, err := read(data, modes, roads, limits.PlanTrips)
	switch {
	case err != nil:
		return nil, err
	case len(r.Trips) == 0 && !r.switchedOff:
		return nil, r.noTrips()
	case r.inPlace == len(r.Trips) && r.inPlace > 1:
		return nil, fmt.Errorf("every trip ends at the node where it starts: check that the coordinates are the map's, as %s", roads.Extent())
	}
	return r.File, nil
}

// Survey reads the trips by car without a map, in order to count them. Unlike Read it may return no trips, and their
// nodes mean nothing. A SUMO additional file is taken for plans only if it has vehicles.
func Survey(data []byte) (*File, error) {
	r, err := read(data, nil, nil, limits.PlanTrips)
	if err != nil {
		return nil, err
	}
	return r.File, nil
}

func read(data []byte, modes []string, roads Map, most int) (*reader, error) {
	x, err := xmlstream.Open(data)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrNotPlans, err)
	}
	r := &reader{File: &File{}, x: x, roads: roads, wanted: map[string]bool{}, most: most}
	if modes == nil {
		r.wanted[car] = false
	}
	for _, mode := range modes {
		r.wanted[mode] = false
	}
	root := x.Element
	switch root {
	case "plans", "population":
		r.Format = formatMATSim
		r.readMATSim()
	case "routes", "trips", "flows", "additional":
		r.Format = formatSUMO
		r.readSUMO()
	default:
		return nil, fmt.Errorf("%w: its XML root is <%.40s>", ErrNotPlans, root)
	}
	// An additional file may hold vehicles, but it is usually there for something else, whose reader has the last word.
	if err := x.Close(); err != nil && root == "additional" && !r.hasVehicles {
		return nil, fmt.Errorf("%w: %w", ErrNotPlans, err)
	} else if err != nil {
		return nil, err
	}
	if r.Format == formatSUMO && r.People == 0 && !r.switchedOff {
		return nil, fmt.Errorf("%w: it has no vehicle that sets off", ErrNotPlans)
	}
	r.First = append(r.First, int32(len(r.Trips)))
	for _, mode := range modes {
		if !r.wanted[mode] {
			r.Note("no leg has the mode %q", mode)
		}
	}
	for _, count := range r.assumed {
		r.Note("%s", count)
	}
	if r.noteStrays(); r.ChargingStations > 0 && roads == nil {
		r.Note("the file is a station list too, with %d <chargingStation>: give it under stations to use them", r.ChargingStations)
	}
	return r, nil
}

const car = "car"

// drives reports whether a mode is driven, and records that the file uses it.
func (r *reader) drives(mode string) bool {
	_, wanted := r.wanted[mode]
	if wanted {
		r.wanted[mode] = true
	}
	return wanted
}

// countLeg counts a leg under its mode, and returns the name that it used, which is "others" once there are too many
// modes.
func (r *reader) countLeg(mode string) string {
	if len(r.Modes) >= limits.PlanModes && !slices.ContainsFunc(r.Modes, func(c findings.Count) bool { return c.Reason == mode }) {
		mode = "others"
	}
	r.Legs++
	r.Modes = findings.Add(r.Modes, findings.Count{Reason: mode, Count: 1})
	return mode
}

// count adds one to the count of a reason. Unlike findings.Add, it formats the line only for the reason's first entry.
func count(counts []findings.Count, reason string, line int) []findings.Count {
	if i := slices.IndexFunc(counts, func(c findings.Count) bool { return c.Reason == reason }); i >= 0 {
		counts[i].Count++
		return counts
	}
	return append(counts, findings.Count{Reason: reason, Count: 1, First: fmt.Sprint("line ", line)})
}

func (r *reader) drop(reason string, line int) { r.Dropped = count(r.Dropped, reason, line) }

func (r *reader) assume(what string, line int) { r.assumed = count(r.assumed, what, line) }

func otherMode(mode string) string { return fmt.Sprintf("another mode, %.40q", mode) }

// keep adds a trip. first says that it is a person's first trip.
func (r *reader) keep(trip demand.Trip, first bool, line int) {
	if len(r.Trips) == r.most {
		r.x.FailAt(line, "the file has more than %d trips: keep a sample of its people, and raise share", r.most)
		return
	}
	if first {
		r.First = append(r.First, int32(len(r.Trips)))
	} else if r.Trips[len(r.Trips)-1].To != trip.From {
		r.assume("trips that start away from where the car was left, to which it jumps without using energy", line)
	}
	if r.roads != nil && trip.From == trip.To {
		r.inPlace++
		r.assume("trips that end at the node where they start, and so have no length", line)
	}
	r.Trips = append(r.Trips, trip)
}

func (r *reader) noTrips() error {
	if r.Legs == 0 {
		return fmt.Errorf("none of the %d people has a leg: give plans with at least two activities", r.People)
	}
	modes := make([]string, len(r.Modes))
	for i, mode := range r.Modes {
		modes[i] = mode.Reason
	}
	parts := append(r.Lines(), "set modes to those of "+table.Some(modes)+" that are driven")
	for _, dropped := range r.Dropped {
		switch dropped.Reason {
		case offTheMap:
			parts = append(parts, r.roads.Extent())
		case unknownLink, unknownJunction:
			parts = append(parts, "the map must be the network that the file was made for")
		}
	}
	return fmt.Errorf("no trip is left of %d legs: %s", r.Legs, strings.Join(parts, "; "))
}
