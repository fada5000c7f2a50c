package planfile

import "testing"

func person(steps string) string {
	return "<population><person><plan>" + steps + "</plan></person></population>"
}

const (
	home  = `<activity type="home" link="d" end_time="07:00"/>`
	drive = `<leg mode="car"/>`
	work  = `<activity type="Work_3600" x="200" y="9"/>`
)

var matsimExamples = []example{
	{"a day", person(home + drive + `<act type="w9" link="b" dur="08:30"/>` + drive + `<act type="hospital" link="c" end_time="25:00:30" max_dur="1:00"/>` +
		drive + `<act type="h" x="-200" y="0"/>`), "", "0h>2w 7h0m0s; then 2w>3 15h30m0s after 8h30m0s; then 3>0h 25h0m30s after 0s"},
	{"dep_time", person(`<act type="h" link="a" end_time="undefined"/><leg mode="car" dep_time="3600"/>` + work), "", "1h>2w 1h0m0s"},
	{"no time", person(home + drive + work + drive + home), "", "0h>2w 7h0m0s; dropped as having no time of departure: 1 (first: line 1)"},
	{"selected plan", `<plans><person><knowledge><activity type="x"/></knowledge><plan>` + home + drive + work + `</plan><plan selected="yes">` + home + drive +
		`<act link="c"/></plan><plan selected="no"/></person></plans>`, "", "0h>3 7h0m0s; people with several plans…"},
	{"access walks", person(home + `<leg mode="walk" trav_time="00:05:00"/><activity type="car interaction" link="a" max_dur="00:00:00"/>` +
		`<leg mode="car"><route start_link="a" end_link="c">a b c</route></leg><activity type="car interaction" x="0" y="0"/><leg mode="non_network_walk"/>` + work),
		"", "1h>3w 7h5m0s; dropped as a walk to or from a vehicle: 2…routes are not followed…"},
	{"park and ride", person(home + drive + `<activity type="pt interaction" link="a"/><leg mode="pt" trav_time="00:20"/>` +
		`<activity type="work" link="b" max_dur="08:00"/><leg mode="pt"><route trav_time="00:10"/></leg><activity type="car interaction" link="a"/>` + drive + home),
		"", `0h>1 7h0m0s; then 1>0h 15h30m0s after 8h30m0s; dropped as another mode, "pt": 2 (first: line 1)`},
	{"a jump", person(home + drive + `<act link="a" dur="1:00"/><leg mode="bike"/><act link="b" dur="1:00"/>` + drive + home),
		"", "0h>1 7h0m0s; then 2>0h 9h0m0s after 2h0m0s; …may leave early…jumps without using energy: 1…"},
	{"lost places", person(home + drive + `<act link="z" x="100" y="95" dur="0"/>` + drive + `<act link="z" dur="0"/>` + drive + `<act x="9000" y="0" dur="0"/>` +
		drive + `<act facility="f" dur="0"/>` + drive + work), "", "…does not have: 2…off the map: 1…no place at one end: 1…go by their coordinates: 2…"},
	{"degrees", `<population><attributes><attribute name="coordinateReferenceSystem">EPSG:4326</attribute></attributes><person><plan>` +
		`<act x="3" y="0" end_time="-0:01"/>` + drive + `<act x="3.002" y="0"/></plan></person></population>`, "", "0>2 0s; times below zero…"},
	{"another network's link", person(`<act link="a" x="9000" y="0" end_time="1"/>` + drive + work), "", "1>2w 1s; …over 2 km from it: 1…"},
	{"other modes", person(home + `<leg mode="drt"/>` + work), "", `error: no trip is left of 1 legs: dropped as another mode, "drt"…set modes to those of ["drt"] that are driven`},
	{"a mode that is not there", person(home + `<leg mode="drt"/>` + work), "drt taxi", `0h>2w 7h0m0s; no leg has the mode "taxi"`},
	{"off the map", person(home + drive + `<act x="9000" y="0"/>`), "", "error: no trip is left…the map is small"},
	{"all in one place", person(home + drive + home + drive + home), "", "error: every trip ends at the node where it starts…"},
	{"no legs", person(home), "", "error: none of the 1 people has a leg…"},
	{"bad time", person("\n" + `<act end_time="7:75"/>`), "", `error: line 2: <act> needs seconds or hh:mm:ss…in end_time, and has "7:75"`},
	{"bad number", person(`<act x="1,5" y="2"/>`), "", `error: line 1: <act> needs a number such as 12.5 in x, and has "1,5"`},
	{"a network", "<network/>", "", "error: not MATSim plans…<network>"},
}

func TestMATSim(t *testing.T) { tell(t, matsimExamples) }

func FuzzMATSim(f *testing.F) { fuzz(f, matsimExamples) }
