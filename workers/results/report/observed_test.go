package report

import (
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/results/internal/filerun"
	"chargesim.dev/chargesim/workers/results/resultstest"
)

func TestRealSessionsAreDrawnBesideTheRun(t *testing.T) {
	const spec = "{duration: 1d, sessions: [{name: log, from: {file: run}}], observed: [{from: {file: real}}]}"
	site := `"` + strings.ReplaceAll(resultstest.Markup, `"`, `""`) + `"`
	run := "site,start,end,kWh\n" + site + ",2024-03-20 06:00,2024-03-20 08:00,1\nB,2024-03-20 09:00,2024-03-20 11:00,7\n"
	figures := expectPage(t, filerun.Bundle(t, spec, map[string]string{"run": run, "real": strings.Replace(run, "09:00", "10:00", 1)}),
		"overlap the log's by 50%", "The log has 2 sessions a day", "Use of the stations")
	if !strings.Contains(figures["observed-hours-0"], "Observed, from 10:00: 1 a day") || !strings.Contains(figures["observed-stations-0"], "B: 1 a day in the log, 1 in the run") {
		t.Errorf("the figures are %q", figures)
	}
	figures = expectPage(t, filerun.Bundle(t, spec, map[string]string{"run": run, "real": "start,end,kWh\n2020-03-20 06:00,2020-03-20 08:00,1\n"}), "Arrivals by hour")
	if figures["observed-stations-0"] != "" {
		t.Error("the stations of a log without sites are drawn")
	}
}
