package report

import (
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/internal/scenariotest"
	"chargesim.dev/chargesim/workers/results"
)

func TestTheReportListsTheDatesUsedOfEachFile(t *testing.T) {
	s := scenariotest.OnRoad(t, "1d", "home 0 00:10, work 20").Station("hub", 0, "site: {baseLoad: {from: {file: load.csv}, unit: kW}}").
		File("load.csv", "time,kW\n2024-01-09 00:00,1\n2024-01-09 12:00,2\n2024-01-10 00:00,3\n2024-01-10 12:00,4\n").Plus(`startDate: "2024-01-10"`)
	spec, c := s.Prepare()
	_, section, _ := strings.Cut(pageOf(t, results.ForScenario("test", spec, c, s.Run().Result)), "Dates used of each file</h")
	for _, want := range []string{"spec.stations[0].site.baseLoad", "load.csv", "2024-01-10 00:00", "2024-01-11 00:00"} {
		if table, _, _ := strings.Cut(section, "</table>"); !strings.Contains(table, want) {
			t.Errorf("the section lacks %q: %s", want, table)
		}
	}
}
