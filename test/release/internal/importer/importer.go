// Package importer uses the released fields and methods whose types are internal, as an importer's program can: without
// naming those types. `hack/release api` compiles it against the latest release and against this checkout.
package importer

import (
	"fmt"
	"io"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/input/stationfile"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/station"
	"chargesim.dev/chargesim/workers/sweep"
)

// PrintCity reads a prepared city.
func PrintCity(w io.Writer, c *city.City, s city.Station) {
	carbon, until := c.Rates.Carbon.At(units.Hour)
	open, _ := s.Hardware.Hours.At(until)
	fmt.Fprintln(w, c.Calendar.Date, c.Calendar.Weekday+1, len(c.Demand[0].Models), c.Feeder.Stations[0], c.Feeder.Circuit != nil)
	fmt.Fprintln(w, len(c.Logs[0].Sessions), c.Logs[0].FirstDay, c.Survey.Every, int64(carbon), open, s.Hardware.Devices[0].Power)
}

// CopyHardware assigns a station list's values to a city and a station, which needs the types in all three packages to be the same.
func CopyHardware(from stationfile.Station, charger stationfile.Charger, s *city.Station, config *station.Config) {
	s.Hardware.Hours, s.Hardware.Devices = from.Hours, from.Devices
	s.Hardware.Chargers = append(s.Hardware.Chargers, charger.Hardware)
	config.Hardware = s.Hardware
}

// PrintDriver reads a fleet and one of its drivers.
func PrintDriver(w io.Writer, f *fleet.Fleet, class *fleet.Class, vehicle *fleet.Vehicle, leg *fleet.Leg, visit *fleet.Visit) {
	visit.Sheet.Begin(visit.Sheet.Activity, visit.Sheet.Since)
	fmt.Fprintln(w, f.Inlet.OnBoard, class.Inlet.TakesFastAC(), vehicle.Bound == leg.Intent.At, leg.Intent.Wish == visit.Wish, visit.Sheet.Got)
}

// PrintStation reads a station's settings and its record.
func PrintStation(w io.Writer, config *station.Config, supply *station.Supply, record *station.Record, class *fleet.Class, visit *fleet.Visit) {
	price, _ := supply.Prices.At(config.Terms.From)
	fmt.Fprintln(w, config.Serves(class, visit.Wish), config.Suits(class, visit.Wish, 0), class.Inlet.Fits(config.Hardware.Chargers[0]))
	fmt.Fprintln(w, price+record.Meter.Revenue(config.Terms), record.Meter.Sessions, supply.Schedule.Timed)
}

// CountPrivateChargers passes callbacks whose first parameter has an internal type, which the compiler infers.
func CountPrivateChargers(f *fleet.Fleet, limit *city.Profile[units.Share]) int {
	limitAll(f.LimitPrivateChargers, limit)
	return count(f.EachPrivateCharger)
}

func limitAll[Place ~uint8](set func(func(Place, roads.Node) *city.Profile[units.Share]), limit *city.Profile[units.Share]) {
	set(func(Place, roads.Node) *city.Profile[units.Share] { return limit })
}

func count[Place ~uint8](each func(units.Time, func(Place, roads.Node, units.Power))) (chargers int) {
	each(0, func(Place, roads.Node, units.Power) { chargers++ })
	return chargers
}

// PrintResults reads two shards' parts, and what a search for sites found.
func PrintResults(w io.Writer, part, other *model.Part, record sweep.Record, summary sweep.Summary) {
	part.Ledger.Merge(other.Ledger)
	fmt.Fprintln(w, part.Ledger.NeverPlugged, len(part.Ledger.Failures), len(record.Finding.Layouts[0].Builds), record.Finding.All)
	fmt.Fprintln(w, summary.Siting.Objective, summary.Siting.Rounds[0].Trials, len(append(summary.Siting.Sites, record.Finding.Sites...)))
}
