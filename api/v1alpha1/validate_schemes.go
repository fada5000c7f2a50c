package v1alpha1

import (
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
)

// StationGroup returns the position in m.Stations of the group with that name, or -1.
func (m *Model) StationGroup(name string) int {
	return slices.IndexFunc(m.Stations, func(group StationGroup) bool { return group.Name == name })
}

// validateSchemes refuses the combinations of choices that make no sense, with the reason.
func (m *Model) validateSchemes(c *checker) {
	lots := slices.ContainsFunc(m.Stations, func(g StationGroup) bool { return g.Kind == Lot && (g.Count == nil || *g.Count > 0) })
	providers := slices.ContainsFunc(m.Fleets, func(f Fleet) bool { return f.Provider != nil })
	c.require(!lots || providers, "stations", "a Lot needs a fleet with provider set, to bring the energy")

	policy := m.Selection.Policy
	for i, arrivals := range m.Arrivals {
		if arrivals.Station == "" {
			continue
		}
		path := fmt.Sprintf("arrivals[%d].station", i)
		if group := m.plugInGroup(c, path, arrivals.Station); group != nil {
			c.require(policy != TimeSlots, path, "drivers who just turn up have no slot: leave station out, or choose another policy")
		}
	}

	for i := range m.Fleets {
		c.require(m.Fleets[i].ChargeParked == nil || policy != TimeSlots, fmt.Sprintf("fleets[%d].chargeParked", i),
			"takes any free charger without a slot, so it does not go with TimeSlots: choose another policy")
	}
	for i := range m.Stations {
		c.require(m.Stations[i].TimeLimit == nil || policy != TimeSlots, fmt.Sprintf("stations[%d].timeLimit", i),
			"does not go with TimeSlots, whose slots say how long a car stays: leave it out")
	}
	if policy == ThreeLevel || policy == TimeSlots {
		if m.Information.Mode != Live {
			c.fail("information.mode", "%s books a charger as it chooses, which needs mode Live", policy)
		}
		if lots {
			c.fail("selection.policy", "%s books a charger for one vehicle, but a Lot needs a pair: choose another policy", policy)
		}
	}
	if policy == TimeSlots && m.Selection.TimeSlots.Assignment.Planned() && m.Selection.TimeSlots.BatchWindow == "" {
		const path = "selection.timeSlots.batchWindow"
		c.require(m.Vehicles() == 0 && !slices.ContainsFunc(m.Fleets, func(f Fleet) bool { return f.Plans != nil }), path, "is needed with fleets, whose requests depend on earlier plans: set it, such as 5m")
		if most := int64(limits.PlannedArrivals * 95 / 100); m.ExpectedArrivals() > most { // The actual number is random.
			c.fail(path, "is needed for more than %d arrivals: set it, such as 5m", most)
		}
	}
	if m.MobileStorage != nil {
		m.validateMobileStorage(c)
	}
}

func (m *Model) validateMobileStorage(c *checker) {
	c.require(m.Selection.Policy != TimeSlots, "mobileStorage",
		"admits vehicles as power allows, so it cannot keep the times of TimeSlots: choose another policy")
	c.require(*m.EnergyControl, "energyControl", "must be true with mobileStorage, which works within the sites' limits")
	taken := map[string]bool{}
	takePart := func(path, name string, availability Share) {
		c.require(!taken[name], path+".station", "is listed twice: a station is one supplier or one receiver")
		taken[name] = true
		c.require(availability.Value() < units.Whole, path+".availability", "must be below 100%, which random arrivals never reach")
		if group := m.plugInGroup(c, path+".station", name); group != nil {
			limited := len(m.Districts.Limits) > 0 || (group.Site != nil && (group.Site.Transformer != "" || group.Site.GridLimit != nil))
			c.require(limited, path+".station", "needs a limit: give its site a transformer or a gridLimit")
		}
	}
	for i, supplier := range m.MobileStorage.Suppliers {
		takePart(fmt.Sprintf("mobileStorage.suppliers[%d]", i), supplier.Station, supplier.Availability)
	}
	for i, receiver := range m.MobileStorage.Receivers {
		takePart(fmt.Sprintf("mobileStorage.receivers[%d]", i), receiver.Station, receiver.Availability)
	}
}

// plugInGroup returns the group that a field names, or reports why it cannot.
func (m *Model) plugInGroup(c *checker, path, name string) *StationGroup {
	i := m.StationGroup(name)
	switch {
	case i < 0:
		c.fail(path, "must be the name of an entry in stations, but none is named %q", name)
	case m.Stations[i].Kind == Lot:
		c.fail(path, "must name PlugIn stations, but %q is a Lot", name)
	case m.Stations[i].Count != nil && *m.Stations[i].Count == 0:
		c.fail(path, "%q has no stations: raise its count", name)
	default:
		return &m.Stations[i]
	}
	return nil
}
