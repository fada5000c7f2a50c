package starter

import (
	"fmt"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// assumptions holds the default figures. The manifest and its list of assumptions both take them from here, so the two
// agree.
type assumptions struct {
	Battery                     v1alpha1.Energy
	Range, Walk                 v1alpha1.Length
	MaxPower, MaxACPower        v1alpha1.Power
	AtHome, AtWork, PlugInBelow v1alpha1.Share
	DistancePerYear             v1alpha1.Mileage
	Visitors                    v1alpha1.Scale
	// Power and FastPower are for chargers whose list gives none.
	Power, FastPower v1alpha1.Power
}

var assumed = assumptions{
	Battery: "60kWh", Range: "330km", MaxPower: "100kW", MaxACPower: "11kW",
	AtHome: "50%", AtWork: "15%", PlugInBelow: "45%", Walk: "400m", Power: "22kW", FastPower: "50kW",
	DistancePerYear: "13000km", Visitors: "100%",
}

// Assumptions lists what the manifest assumes because no file gave it. Each item is one line, with any text from the
// user in quotes.
func (d *draft) Assumptions() []string {
	lines := d.demandAssumptions()
	if d.Vehicles == "" {
		lines = append(lines, fmt.Sprintf("one kind of car, with %s for %s (--vehicles takes a catalogue)", assumed.Battery, assumed.Range))
	}
	own := "no charger of a driver's own, as the trips name no homes or workplaces"
	switch {
	case d.HasHomes && d.HasWorkplaces:
		own = fmt.Sprintf("a charger at home for %s of the drivers, and at work for %s", assumed.AtHome, assumed.AtWork)
	case d.HasHomes:
		own = fmt.Sprintf("a charger at home for %s of the drivers", assumed.AtHome)
	case d.HasWorkplaces:
		own = fmt.Sprintf("a charger at work for %s of the drivers", assumed.AtWork)
	}
	when := "every few days"
	if d.Trips != "" {
		when = "below " + string(assumed.PlugInBelow)
	}
	lines = append(lines, own, fmt.Sprintf("drivers who plug in %s, at a public charger within %s of where they park", when, assumed.Walk))
	if d.Stations == "" {
		lines = append(lines, fmt.Sprintf("%d kerbside posts and %d fast hubs, sized to the fleet (--stations takes the real ones)", d.Posts, d.Hubs))
	}
	return lines
}

func (d *draft) demandAssumptions() []string {
	if d.Trips != "" {
		fleet := fmt.Sprintf("electric cars for %s of the file's %d drivers, who repeat its trips all week", d.Share(), d.People)
		if d.DrivenModes == nil {
			return []string{fleet}
		}
		return []string{fleet, fmt.Sprintf("a private car for each traveller by %q (--modes takes others)", d.DrivenModes)}
	}
	sizedTo := "the length of road"
	if d.Stations != "" {
		sizedTo = "the listed chargers"
	}
	homes, workplaces := "homes along the residential streets (--population takes a census)", "workplaces along the streets, most on the main ones"
	switch {
	case d.PopulationColumn != "":
		homes = fmt.Sprintf("homes in proportion to %q", d.PopulationColumn)
	case d.Population != "":
		homes = "as many homes at each place of the file (--population-column takes their weights)"
	case d.Commutes != "":
		homes = "homes where the commutes start"
	}
	switch {
	case d.JobsColumn != "":
		workplaces = fmt.Sprintf("workplaces in proportion to %q", d.JobsColumn)
	case d.CommutesColumn != "":
		workplaces = fmt.Sprintf("commutes in proportion to %q", d.CommutesColumn)
	case d.Commutes != "":
		workplaces = "workplaces where the commutes end"
	}
	return []string{
		fmt.Sprintf("%d electric cars, sized to %s", d.Cars, sizedTo),
		fmt.Sprintf("%s a year for each car, on the map and beyond it, in a weekly routine from the German travel survey", assumed.DistancePerYear),
		fmt.Sprintf("visitors who make %s as many trips into the map as its residents make out of it", assumed.Visitors),
		homes, workplaces,
	}
}
