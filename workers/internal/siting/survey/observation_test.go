package survey

import (
	"fmt"
	"math"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/hardware"
	"chargesim.dev/chargesim/workers/internal/siting"
	"chargesim.dev/chargesim/workers/metrics"
)

// The classes of the street.
const cars, visitors = 0, 1

// need is that of a car which wants 50 kWh in its battery. With a stay of 0, it goes out of its way.
func (a *StudyArea) need(driver int64, node string, stay units.Time, heldKWh units.Energy) demand.Need {
	need := demand.Need{Class: cars, Driver: driver, Node: a.node(node), Stay: stay, Held: heldKWh * units.KilowattHour, Target: 50 * units.KilowattHour}
	if stay == 0 {
		need.Wish = hardware.FastCharger
	}
	return need
}

// observe stands in for a run that had some needs.
func (a *StudyArea) observe(needs ...demand.Need) *Observation {
	surveyed, o := a.Survey(a.world.City)
	surveyed.Survey.Take(needs)
	return o
}

func (o *Observation) describe(customers []customer) (lines []string) {
	for _, c := range customers {
		lines = append(lines, fmt.Sprintf("%v at %s with %v kWh and %d stays", c.drivers, o.nodeNames()[c.last.Node], c.last.Held.KilowattHours(), len(c.stops)))
	}
	return lines
}

// The sample is of at most 20,000 vehicles for a week, and 200,000 arrivals.
func TestALargeRunIsSampled(t *testing.T) {
	for want, changes := range map[int64][]string{
		1: nil,
		3: {"count: 1, battery", "count: 150000, battery"}, // Two days of these are a week of 42,857.
		5: {"rate: 1/h", "rate: 20000/h"},                  // They make 960,000 in 48 h.
	} {
		a := newStreet(t, changes...)
		if surveyed, o := a.Survey(a.world.City); surveyed.Survey.Every != want || o.every != want || a.world.City.Survey != nil {
			t.Errorf("%q: every %d is sampled, want %d, and only in a copy of the city", changes, surveyed.Survey.Every, want)
		}
	}
}

func TestNeedsAreGroupedIntoCustomers(t *testing.T) {
	a := newStreet(t)
	visitor := a.need(0, "a", 0, 0)
	visitor.Class = visitors
	o := a.observe(
		// Driver 1 finds nothing on two stays, and then goes out of their way.
		a.need(1, "a", units.Hour, 30), a.need(1, "b", units.Hour, 20), a.need(1, "c", 0, 10),
		// Driver 2 has more energy on the second stay, and so has charged in between.
		a.need(2, "a", units.Hour, 20), a.need(2, "b", units.Hour, 25),
		// These three set off from one node, and count as one customer with their mean charge.
		a.need(3, "d", 0, 3), a.need(4, "d", 0, 5), a.need(5, "d", 0, 10),
		visitor,
	)
	o.every = 2
	expect(t, "the customers", o.describe(o.customers(100)), []string{
		"2 at c with 10 kWh and 2 stays",
		"2 at a with 20 kWh and 1 stays", "2 at b with 25 kWh and 1 stays",
		"6 at d with 6 kWh and 0 stays",
		"0.5 at a with 0 kWh and 0 stays", "0.5 at b with 0 kWh and 0 stays", "0.5 at c with 0 kWh and 0 stays", "0.5 at d with 0 kWh and 0 stays",
	})
}

// Twelve drivers in three steps of four are sampled at the 2nd, the 6th and the 10th.
func TestASampleOfCustomersStandsForAllDrivers(t *testing.T) {
	var all []customer
	for i, drivers := range []float64{1, 2, 1, 7, 1} {
		all = append(all, customer{last: demand.Need{Driver: int64(i)}, drivers: drivers})
	}
	got := map[int64]float64{}
	for _, c := range sample(all, 3) {
		got[c.last.Driver] = c.drivers
	}
	expect(t, "the drivers of each customer", got, map[int64]float64{1: 4, 3: 8})
}

// The peak is 24 times the chance that two different needs fall in the same hour of the day, and at least 1.
func TestThePeakOfDemand(t *testing.T) {
	a := newStreet(t)
	for _, c := range []struct {
		hours []units.Time
		want  float64
	}{{nil, 1}, {[]units.Time{1, 2, 3}, 1}, {[]units.Time{8, 8, 24 + 8}, 24}, {[]units.Time{8, 8, 17, 17}, 24.0 / 3}} {
		var needs []demand.Need
		for _, hour := range c.hours {
			needs = append(needs, demand.Need{Time: hour * units.Hour})
		}
		if got := a.observe(needs...).peak(); math.Abs(got-c.want) > 1e-9 {
			t.Errorf("needs in the hours %v have a peak of %v, want %v", c.hours, got, c.want)
		}
	}
}

func tableOf(name string, columns []string, rows ...[]string) metrics.Table {
	table := metrics.Table{Name: name, Rows: rows}
	for _, column := range columns {
		table.Columns = append(table.Columns, metrics.Column{Name: column})
	}
	return table
}

func TestADescriptionMapsTheDemandAndOrdersTheSites(t *testing.T) {
	a := newStreet(t)
	o := a.observe(a.need(1, "a", 0, 10), a.need(2, "a", 0, 10), a.need(3, "b", 0, 10), a.need(4, "c", units.Hour, 10))
	o.every = 10
	result := &metrics.Result{Tables: []metrics.Table{
		tableOf(metrics.StationsTable, []string{"arrivals", "meanQueueSeconds"}, []string{"5", "1.5"}, []string{"0", ""}, []string{"9", "30"}),
		tableOf(metrics.UnmetTable, []string{"x", "y", "stops"}, []string{"400", "0", "3"}, []string{"405", "0", "4"}),
	}}
	// Only the hub serves drivers who stop to charge, so it comes first though it costs more.
	best := layoutOf(siting.NewBuild(0, hub), siting.NewBuild(2, post))
	found := o.Find(&siting.Brief{Task: siting.Describe, Best: &best}, a.world.City, result)

	// Forty cells of 16 m span the street's 600 m.
	expect(t, "the width of a cell", found.Picture.CellMetres, 16)
	expect(t, "the cells", found.Picture.Cells, []siting.Cell{
		{Spot: siting.Spot{East: 8, North: 8}, EnRoute: 20}, {Spot: siting.Spot{East: 200, North: 8}, EnRoute: 10}, {Spot: siting.Spot{East: 408, North: 8}, Unmet: 7},
	})
	var stations []string
	for _, use := range found.Picture.Stations {
		stations = append(stations, use.Name+" "+use.Stops+" "+use.MeanQueueSeconds)
	}
	expect(t, "the stations", stations, []string{"new-hub 9 30", "old 5 1.5", "new-post 0 0"})
	expect(t, "the sites", found.Sites, []siting.Site{
		{Station: "new-hub", Option: "hub", Cost: "2.5", Node: "a"},
		{Station: "old", Option: "post", Enlarges: true, Cost: "1", Spot: siting.Spot{East: 600}, Node: "d"},
	})
}
