package main

import (
	"regexp"
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/input/inputtest"
)

func TestInitReplaysALogAndItsCommentsRun(t *testing.T) {
	log := writeFile(t, t.TempDir(), "log.csv", "card,site,in: #1,out,kWh\n7654321,A,01/03/2024 08:00,01/03/2024 12:00,20\n"+
		"7654321,B,05/03/2024 09:00,05/03/2024 10:00,5\n7654321,A,10/03/2024 22:00,12/03/2024 06:00,10\n")
	written := chargesim(t, "init", log, "--columns", "start=in: #1,end=out", "--date-order", "DayFirst", "--time-zone", "Europe/Berlin")
	text := written.output(t)
	const assumption = `a station for each site in the column "site": 2`
	if !strings.Contains(text, "duration: 12d") || !strings.Contains(text, `timeZone: "Europe/Berlin"`) || !strings.Contains(text, "#   - "+assumption) ||
		!strings.Contains(written.stderr, "assumed "+assumption) || strings.Contains(text+written.stderr, "7654321") {
		t.Errorf("got %+v", written)
	}
	run := func(text string) string {
		return chargesim(t, "run", writeFile(t, t.TempDir(), "log.yaml", text), "-o", "json").output(t)
	}
	if got := run(text); !strings.Contains(got, `"energyDeliveredKWh": "35"`) {
		t.Error(got)
	}
	if got := run(regexp.MustCompile(`(?m)^( +)# `).ReplaceAllString(text, "$1")); !strings.Contains(got, `"margin"`) || !strings.Contains(got, `"Resample"`) {
		t.Error(got)
	}
}

func TestInitRefusesWhatDoesNotGoWithALog(t *testing.T) {
	dir := t.TempDir()
	log := writeFile(t, dir, "log.csv", "start,end,kWh\n2024-03-01 08:00,2024-03-01 12:00,20\n")
	for want, arguments := range map[string][]string{
		"goes only with --time-zone":       {log, "--stations", log},
		"--columns is for a log":           {log, "--columns", "lon=x"},
		"did you mean Europe/Berlin":       {log, "--time-zone", "Berlin"},
		"name its headings with --columns": {writeFile(t, dir, "odd.csv", "a,b,c\n2024-03-01 08:00,2024-03-01 12:00,20\n")},
	} {
		if got := chargesim(t, append([]string{"init"}, arguments...)...); got.code != exitBadInput || got.stdout != "" || !strings.Contains(got.stderr, want) {
			t.Errorf("%q gives %+v, want %s", arguments, got, want)
		}
	}
}

func TestInitReplaysTheRealLogsToTheirEnd(t *testing.T) {
	for _, name := range []string{
		"acn_jpl_2019-05_08.csv.gz", "acn_office1.json.gz", "dundee_2017-09_11.csv.gz", "norway_apartments.csv.gz",
		"paris_belib_2017-04.csv.gz", "paris_belib_2017-05.csv.gz", "sap_france_workplace.csv.gz",
	} {
		t.Run(name, func(t *testing.T) {
			log := inputtest.Path(t, "sessions/"+name)
			got := chargesim(t, "run", writeFile(t, t.TempDir(), "log.yaml", chargesim(t, "init", log).output(t)), "-o", "json")
			if !strings.Contains(got.output(t), `"inProgress": "0"`) || !strings.Contains(got.stdout, `"occupancyError": "0"`) || strings.Contains(got.stderr, "outside the run") {
				t.Errorf("%s runs as %+v", log, got)
			}
		})
	}
}
