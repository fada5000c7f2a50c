package prepare

import (
	"slices"
	"testing"

	"chargesim.dev/chargesim/api/units"
)

func TestWhereKeepsItsOwnRowsForEachUseOfAFile(t *testing.T) {
	p := New(files{
		"loads.csv":    "time,site,kW\n00:00,a,1\n00:00,b,10\n12:00,a,2\n12:00,b,20\n",
		"stations.csv": "name,x,y,owner,kW\none,0,0,us,11\ntwo,500,500,them,22\nthree,1000,1000,Us,50\n",
	}.open, nil)
	c := cityOf(t, p, `
stations:
- {name: ours, from: {file: stations.csv}, where: {owner: us}, site: {baseLoad: {from: {file: loads.csv}, unit: kW, where: {site: a}}}}
- {name: theirs, from: {file: stations.csv}, where: {owner: them}, site: {baseLoad: {from: {file: loads.csv}, unit: kW, where: {site: b}}}}`)
	var powers []units.Power
	for _, s := range c.Stations {
		powers = append(powers, s.Chargers[0]/units.Kilowatt)
	}
	if !slices.Equal(powers, []units.Power{11, 50, 22}) {
		t.Errorf("the stations have %v kW", powers)
	}
	for group, want := range []units.Power{2, 20} {
		if got, _ := c.Sites[group].BaseLoad.At(13 * units.Hour); got != want*units.Kilowatt {
			t.Errorf("site %d draws %d W at 13:00, want %d kW", group, got, want)
		}
	}
}

func TestAWhereThatKeepsNothingNamesWhatTheFileHas(t *testing.T) {
	f := files{"stations.csv": "name,x,y,owner,kW\none,0,0,us,11\n"}
	f.refused(t, "stations: [{name: s, from: {file: stations.csv}, where: {owner: we}}]", `"us"`)
	f.refused(t, "stations: [{name: s, from: {file: stations.csv}, where: {operator: us}}]", `"owner"`)
}
