package main

import (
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

func TestInspectRefusesOtherFiles(t *testing.T) {
	for _, path := range []string{writeFile(t, t.TempDir(), "notes", "some words\n"), "absent.csv"} {
		if got := chargesim(t, "inspect", path); got.code != exitBadInput || got.stdout != "" || !strings.Contains(got.stderr, path) {
			t.Errorf("got %+v", got)
		}
	}
}
