// Package filerun makes bundles from runs that read files, for tests.
package filerun

import (
	"context"
	"fmt"
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/model/modeltest"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/results/resultstest"
	"chargesim.dev/chargesim/workers/simulate"
)

// Bundle runs a spec, given as YAML, and returns its results. files has the content of each input file by name.
func Bundle(tb testing.TB, text string, files map[string]string) *results.Bundle {
	tb.Helper()
	spec := modeltest.Spec(tb, text)
	open := func(_ context.Context, from v1alpha1.Source) ([]byte, error) { return []byte(files[from.File]), nil }
	c, err := prepare.New(open, nil).City(tb.Context(), spec)
	if err != nil {
		tb.Fatal(err)
	}
	m, err := model.New(spec, c)
	if err != nil {
		tb.Fatal(err)
	}
	result, err := simulate.Whole(tb.Context(), m, 1, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return results.ForScenario("files", spec, c, result)
}

// Depot replays a priced log from a Wednesday, on a feeder. One station draws the given power from 06:00 to 07:00, at a
// bus that has 0.9 per unit at 1,000 kW and collapses at 2,778 kW. The other station draws 10 kW from the same bus at
// noon. Bus 9 is unsupplied.
func Depot(tb testing.TB, kilowatts int) *results.Bundle {
	tb.Helper()
	return Bundle(tb, fmt.Sprintf(`
duration: 2d
output: {interval: 1h}
sessions: [{name: one, from: {file: one}, station: %[1]q}, {name: two, from: {file: two}, station: %[2]q}]
stations:
  - {name: %[1]q, count: 1, chargers: [{count: 1, power: %[3]dkW}], price: {perKWh: "0.5"}}
  - {name: %[2]q, count: 1, chargers: [{count: 1, power: 10kW}]}
tariff: {energy: {constant: "0.2"}}
feeder: {from: {file: feeder}, minVoltage: 95%%, connections: [{bus: "7"}]}`, resultstest.Markup, resultstest.Formula, kilowatts), map[string]string{
		"one": fmt.Sprintf("start,end,kWh\n2024-03-06 06:00,2024-03-06 08:00,%d\n", kilowatts),
		"two": "start,end,kWh\n2024-03-06 12:00,2024-03-06 13:00,20\n",
		"feeder": `mpc.baseMVA = 1;
			mpc.bus = [1 3 0 0 0 0 1 1 0 11 1 1.1 0.9; 7 1 0 0 0 0 1 1 0 11 1 1.1 0.9; 9 1 0 0 0 0 1 1 0 11 1 1.1 0.9];
			mpc.gen = [1 0 0 0 0 1 1 1];
			mpc.branch = [1 7 0.09 0 0 2 0 0 0 0 1];`,
	})
}
