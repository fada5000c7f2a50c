package main

import (
	"slices"
	"strings"
	"testing"
)

func TestInspectThenInitThenRun(t *testing.T) {
	dir := t.TempDir()
	roads := writeFile(t, dir, "roads", "LINESTRING (500000 0, 503000 0, 503000 3000)")
	stations := writeFile(t, dir, "stations", "lon,lat,plugs\n15,0.0001,2\n")
	if got := chargesim(t, "inspect", stations, "-o", "json").output(t); !strings.Contains(got, `"chargers": 2`) {
		t.Errorf("inspect prints %s", got)
	}
	if got := chargesim(t, "init", roads, "--stations", stations); got.code != exitBadInput || !strings.Contains(got.stderr, "utmZone") {
		t.Errorf("degrees on a map in metres give %+v", got)
	}
	written := chargesim(t, "init", roads, "--stations", stations, "--utm-zone", "31N")
	if written.code != exitBadInput || !strings.Contains(written.stderr, "off the map") {
		t.Errorf("the wrong zone gives %+v", written)
	}
	written = chargesim(t, "init", roads, "--stations", stations, "--utm-zone", "33N")
	if !strings.Contains(written.stderr, "check its defaultPower") {
		t.Errorf("init assumes a power with the warnings %q", written.stderr)
	}
	chargesim(t, "run", writeFile(t, t.TempDir(), "city.yaml", written.output(t))).output(t)
}

func TestInitTakesATownsFilesAndSaysWhatItAssumed(t *testing.T) {
	dir := t.TempDir()
	file := func(name, text string) string { return writeFile(t, dir, name, text) }
	roads := file("roads", "LINESTRING (500000 0, 503000 0)\nLINESTRING (503000 0, 503000 3000)")
	const places = "\na,500000,0,90,5\nb,503000,3000,10,60\n"
	census := file("census", "id,east,north,Einwohner 2022,Total jobs"+places)
	twoYears := file("years", "id,east,north,pop2010,pop2020"+places)
	flows := file("flows", "from,to,all,car_driver,foot\na,b,9,5,4\n")
	plans := func(mode string) string {
		return file(mode, `<population><person id="1"><plan><act type="home" x="500000" y="0" end_time="08:00:00"/><leg mode="`+mode+
			`"/><act type="shop" x="503000" y="3000"/></plan></person></population>`)
	}
	cars := file("cars", `{"data":[{"brand":"A","model":"B","type":"bev","usable_battery_size":40,"energy_consumption":{"average_consumption":16}}]}`)

	for _, c := range []struct {
		flags             []string
		field, assumption string
	}{
		{nil, "routine:", "homes along the residential streets"},
		{[]string{"--population", census}, `column: "Total jobs"`, `homes in proportion to "Einwohner 2022"`},
		{[]string{"--population", twoYears, "--population-column", "pop2020"}, `column: "pop2020"`, "workplaces along the streets"},
		{[]string{"--commutes", flows, "--zones", census}, "commutes:", `commutes in proportion to "car_driver"`},
		{[]string{"--commutes", flows, "--zones", census, "--population", census, "--commutes-column", "all"}, "homes:", `commutes in proportion to "all"`},
		{[]string{"--trips", plans("drt")}, `modes: ["drt"]`, `a private car for each traveller by ["drt"]`},
		{[]string{"--trips", plans("car")}, "plans:", "a charger at home for 50% of the drivers\n"},
		{[]string{"--trips", plans("bike"), "--modes", "bike"}, `modes: ["bike"]`, "electric cars for 100% of the file's 1 drivers"},
		{[]string{"--vehicles", cars}, "models:", "500 electric cars"},
	} {
		written := chargesim(t, append([]string{"init", roads}, c.flags...)...)
		text := written.output(t)
		if !strings.Contains(text, c.field) || !strings.Contains(text, "#   - "+c.assumption) || !strings.Contains(written.stderr, "assumed "+c.assumption) {
			t.Errorf("%q should give %s and assume %s:\n%s%s", c.flags, c.field, c.assumption, text, written.stderr)
		}
		// The plans have one short trip a day, which is too little for a real car. init must warn of that, and of no other alert.
		short := slices.Contains(c.flags, "--trips")
		if strings.Contains(written.stderr, `the run will raise this alert: the cars of "cars" drive`) != short || strings.Contains(written.stderr, "no size") {
			t.Errorf("%q warns of %s", c.flags, written.stderr)
		}
		if got := chargesim(t, "run", writeFile(t, t.TempDir(), "city.yaml", text)); got.code != 0 || strings.Contains(got.stderr, "ALERT") != short {
			t.Errorf("%q runs as %+v", c.flags, got)
		}
	}

	for want, flags := range map[string][]string{
		`set --population-column to one of ["pop2010" "pop2020"]`: {"--population", twoYears},
		`set --modes to those of ["bike"]`:                        {"--trips", plans("bike")},
		`the file has no "posts"`:                                 {"--population", census, "--jobs-column", "posts"},
		"need each other":                                         {"--commutes", flows},
		"need --population":                                       {"--jobs-column", "jobs"},
		"leave out --population":                                  {"--trips", plans("car"), "--population", census},
		"absent.csv":                                              {"--population", "absent.csv"},
	} {
		if got := chargesim(t, append([]string{"init", roads}, flags...)...); got.code != exitBadInput || got.stdout != "" || !strings.Contains(got.stderr, want) {
			t.Errorf("%q gives %+v, want %s", flags, got, want)
		}
	}
}

func TestInspectRefusesOtherFiles(t *testing.T) {
	for _, path := range []string{writeFile(t, t.TempDir(), "notes", "some words\n"), "absent.csv"} {
		if got := chargesim(t, "inspect", path); got.code != exitBadInput || got.stdout != "" || !strings.Contains(got.stderr, path) {
			t.Errorf("got %+v", got)
		}
	}
}
