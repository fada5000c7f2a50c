package prepare

import (
	"errors"
	"slices"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/hours"
	"chargesim.dev/chargesim/workers/input/stationfile"
	"chargesim.dev/chargesim/workers/internal/hardware"
)

// applyHardware gives a group's stations the kinds of charger, shared power and opening hours that the manifest sets.
// These override the values from a station list.
func applyHardware(field string, group *v1alpha1.StationGroup, stations []city.Station) (warnings []string, err error) {
	var week hardware.Week
	if group.OpeningHours != "" {
		if week, warnings, err = openingHours(field+".openingHours", group.OpeningHours); err != nil {
			return nil, err
		}
	}
	var limit *hardware.TimeLimit
	if spec := group.TimeLimit; spec != nil {
		if limit = (&hardware.TimeLimit{Stay: spec.Stay.Value()}); spec.During != "" {
			var more []string
			if limit.During, more, err = openingHours(field+".timeLimit.during", spec.During); err != nil {
				return nil, err
			}
			warnings = append(warnings, more...)
		}
	}
	chargers := nilIfBlank(kindsOf(group))
	for i := range stations {
		h := &stations[i].Hardware
		if group.Chargers != nil {
			// A station merged from several entries of a list has the group's chargers once for each entry.
			if h.Chargers = chargers; chargers != nil && len(stations[i].Chargers) > len(chargers) {
				h.Chargers = slices.Repeat(chargers, len(stations[i].Chargers)/len(chargers))
			}
		}
		if group.SharedPower != "" {
			h.Devices = []hardware.Device{{To: len(stations[i].Chargers), Power: group.SharedPower.Value()}}
		}
		if h.Limit = limit; group.OpeningHours != "" {
			h.Hours = week
		}
	}
	return warnings, nil
}

func kindsOf(group *v1alpha1.StationGroup) (chargers []hardware.Charger) {
	for _, like := range group.Chargers {
		chargers = append(chargers, slices.Repeat([]hardware.Charger{hardware.ChargerOf(like)}, int(like.Count))...)
	}
	return chargers
}

// addChargers adds the chargers of a list's entry to a station. powers holds their powers, with defaults filled in.
func addChargers(station *city.Station, entry *stationfile.Station, powers []units.Power) {
	h, before := &station.Hardware, len(station.Chargers)
	for _, d := range entry.Devices {
		h.Devices = append(h.Devices, hardware.Device{From: before + d.From, To: before + d.To, Power: d.Power})
	}
	for _, c := range entry.Chargers {
		h.Chargers = append(h.Chargers, c.Hardware)
	}
	station.Chargers = append(station.Chargers, powers...)
}

// nilIfBlank returns the chargers, or nil if every charger is the zero value.
func nilIfBlank(chargers []hardware.Charger) []hardware.Charger {
	if !slices.ContainsFunc(chargers, func(c hardware.Charger) bool { return c != hardware.Charger{} }) {
		return nil
	}
	return slices.Clip(chargers)
}

func openingHours(field, text string) (week hardware.Week, warnings []string, err error) {
	week, holidays, err := hours.Parse(text)
	switch {
	case errors.Is(err, hours.ErrNeverOpen):
		return nil, nil, invalid.Field(field, "%q %w: give some hours, or remove the stations", text, err)
	case err != nil:
		return nil, nil, invalid.Field(field, `%q %w: write weekdays and times, such as "Mo-Fr 08:00-20:00; Sa 09:00-14:00", or "24/7"`, text, err)
	case holidays:
		warnings = []string{field + ": public holidays are ignored, since a run has none"}
	}
	return week, warnings, nil
}
