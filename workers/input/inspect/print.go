package inspect

import (
	"fmt"
	"io"
	"strconv"
	"text/tabwriter"
	"time"

	"chargesim.dev/chargesim/workers/input/table"
)

// Print writes the summary as aligned text.
func (s *Summary) Print(out io.Writer) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	line := func(label, format string, arguments ...any) { fmt.Fprintf(w, label+"\t"+format+"\n", arguments...) }
	line("kind", "%s (%s)", s.Kind, s.Format)
	switch s.Kind {
	case KindRoads:
		line("road", "%.1f km in use, %.1f km dropped (a two-way street counts twice)", s.RoadKm, s.DroppedKm)
		line("graph", "%d nodes, %d edges", s.Nodes, s.Edges)
		if s.ChargingStations+s.CarParks > 0 {
			line("tagged", "%d charging stations, %d car parks", s.ChargingStations, s.CarParks)
		}
	case KindStations:
		line("stations", "%d", s.Entries)
		line("chargers", "%d", s.Chargers)
		for _, power := range s.Powers {
			line("  "+plain(power.Kilowatts)+" kW", "%d", power.Chargers)
		}
		if s.WithoutPower > 0 {
			line("  no power", "%d (a manifest needs defaultPower for them)", s.WithoutPower)
		}
	case KindVehicles:
		line("models", "%d, of which %d take only AC", s.Models, s.ACOnly)
		line("mean", "%s kWh, %s km", plain(s.MeanBatteryKWh), plain(s.MeanRangeKm))
	case kindTariff:
		s.tariff.print(line)
	case KindTimetable:
		line("calendar", "%s to %s", s.FirstDay, s.LastDay)
		line("buses", "%d trips on %d routes with %d stops, on %s", s.Trips, s.Routes, s.Stops, s.Day)
	case KindProfile:
		line("times", "%s to %s, every %s", s.First, s.Last, time.Duration(s.StepSeconds*float64(time.Second)))
		for _, c := range s.Columns {
			line("column", "%q: %d values from %.6g to %.6g, mean %.6g", c.Name, c.Rows, c.Min, c.Max, c.Mean)
		}
	case kindPlans:
		line("people", "%d, of whom %d drive a car", s.plans.People, s.plans.Drivers)
		line("trips", "%d, of which %d are by car", s.plans.Trips, s.plans.CarTrips)
	case kindSessions:
		s.sessions.print(line)
	case kindPlaces:
		s.places.print(line)
	case kindCommutes:
		line("flows", "%d between %d zones, which sum to %s", s.commutes.Flows, s.commutes.Zones, plain(s.commutes.Total))
	case kindFeeder:
		s.printFeeder(line)
	case KindDistricts:
		line("districts", "%d %s", len(s.Districts), table.Some(s.Districts))
	}
	if b := s.Bounds; b != nil {
		line("bounds", "%s to %s east, %s to %s north, in %s", plain(b.West), plain(b.East), plain(b.South), plain(b.North), b.Unit)
	}
	for _, count := range s.Dropped {
		line("dropped", "%s", count)
	}
	for _, note := range s.Notes {
		line("note", "%s", note)
	}
	return w.Flush()
}

func plain(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
