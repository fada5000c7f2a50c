package world

import (
	"slices"

	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/hardware"
	"chargesim.dev/chargesim/workers/station"
)

// usable indexes the plug-in stations that a class of vehicle can use, and the stations at which it charges fast.
type usable struct{ any, fast *StationIndex }

// indexUsable indexes the usable stations of every class. Classes that fit the same chargers share their indexes.
func (w *World) indexUsable() {
	type fit struct {
		plugs          hardware.Plugs
		acOnly, fastAC bool
	}
	known := map[fit]usable{}
	for _, class := range w.Rules.Classes {
		key := fit{class.Inlet.Plugs, class.Inlet.ACOnly, class.Inlet.TakesFastAC()}
		if _, found := known[key]; !found {
			known[key] = usable{w.indexServing(class, hardware.AnyCharger), w.indexServing(class, hardware.FastCharger)}
		}
		w.usable = append(w.usable, known[key])
	}
}

func (w *World) indexServing(class *fleet.Class, wish hardware.Wish) *StationIndex {
	if !slices.ContainsFunc(w.PlugIns.IDs, func(id int32) bool { return !w.Stations[id].Serves(class, wish) }) {
		return w.PlugIns
	}
	return w.IndexStations(func(c *station.Config) bool { return !c.Lot && c.Serves(class, wish) })
}

// Serving returns the plug-in stations that a class of vehicle can use, or for FastCharger, where it charges fast.
func (w *World) Serving(class int32, wish hardware.Wish) *StationIndex {
	if wish == hardware.FastCharger {
		return w.usable[class].fast
	}
	return w.usable[class].any
}
