package scenariotest

import (
	"fmt"
	"strings"
	"testing"
)

// Road is the map of OnRoad.
const Road = "map: {grid: {width: 300km, height: 1km, block: 1km, speed: 60km/h}}"

// The lists of OnRoad end in these comments, which mark where to add to them.
const (
	moreCarFields = "  # more fields\n"
	moreFleets    = "# more fleets\n"
	moreStations  = "# more stations\n"
)

// OnRoad returns a scenario on a straight road of 300 km, with a car for each plan, and as yet no station.
//
// A kilometre takes a minute and 0.2 kWh. A car holds 50 kWh, and its driver asks to charge at 10 kWh or less. It starts
// with 5 kWh, so the driver asks when the first trip begins. A plan lists stays by their kind, kilometre and time of
// leaving, such as "home 0 08:00, work 10 16:00:30, home 0".
func OnRoad(tb testing.TB, duration string, plans ...string) Scenario {
	return New(tb, "duration: "+duration+"\n"+Road+`
output: {stops: true, interval: 1h}
fleets:
- name: cars
  battery: 50kWh
  range: 250km
  initialCharge: {min: 10%, max: 10%}
  lookAhead: false
  plans: {from: {file: plans.xml}}
`+moreCarFields+moreFleets+"stations:\n"+moreStations).Plans(plans...)
}

// Plans replaces the cars' plans.
func (s Scenario) Plans(plans ...string) Scenario { return s.File("plans.xml", MATSim(plans...)) }

// MATSim returns a file of plans, which are written as for OnRoad.
func MATSim(plans ...string) string {
	var xml strings.Builder
	for person, plan := range plans {
		var activities []string
		for stay := range strings.SplitSeq(plan, ",") {
			fields := strings.Fields(stay)
			activity := fmt.Sprintf(`<activity type="%s" x="%s000" y="0"`, fields[0], fields[1])
			if len(fields) > 2 {
				activity += fmt.Sprintf(` end_time="%.8s"`, fields[2]+":00")
			}
			activities = append(activities, activity+"/>")
		}
		fmt.Fprintf(&xml, `<person id="%d"><plan selected="yes">%s</plan></person>`, person, strings.Join(activities, `<leg mode="car"/>`))
	}
	return "<population>" + xml.String() + "</population>"
}

// Charged sets the cars' state of charge at the start, in place of 10%.
func (s Scenario) Charged(share string) Scenario {
	return s.With("{min: 10%, max: 10%}", "{min: "+share+", max: "+share+"}")
}

// Cars adds a field to the cars' fleet.
func (s Scenario) Cars(field string) Scenario {
	return s.With(moreCarFields, "  "+field+"\n"+moreCarFields)
}

// Private adds private chargers to the cars' plans, such as "homeCharging: {share: 100%}".
func (s Scenario) Private(fields string) Scenario {
	return s.With("{file: plans.xml}", "{file: plans.xml}, "+fields)
}

// Fleet adds another fleet with the given fields.
func (s Scenario) Fleet(fields string) Scenario {
	return s.With(moreFleets, "- {"+fields+"}\n"+moreFleets)
}

// Station adds a station at a kilometre of the road. Unless the fields list its chargers, it has one charger of 60 kW,
// which gives 1 kWh a minute.
func (s Scenario) Station(name string, km int, fields ...string) Scenario {
	entry := strings.Join(append([]string{fmt.Sprintf("name: %s, at: [{east: %dkm, north: 0m}]", name, km)}, fields...), ", ")
	if !strings.Contains(entry, "chargers:") {
		entry += ", chargers: [{count: 1, power: 60kW}]"
	}
	return s.With(moreStations, "- {"+entry+"}\n"+moreStations)
}
