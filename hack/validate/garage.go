package main

import (
	"path/filepath"

	"chargesim.dev/chargesim/workers/sweep"
)

// garageRow is the percentage of demand that each schedule meets under one limit.
type garageRow struct {
	Limit        string
	Ours, ACNSim [4]float64
	Bound        float64
}

func garage(checkout, data string) []garageRow {
	rows := []garageRow{
		{Limit: "10 kW", ACNSim: [4]float64{54.74, 57.63, 58.56, 55.08}, Bound: 59.11},
		{Limit: "20 kW", ACNSim: [4]float64{81.17, 86.28, 87.58, 80.76}, Bound: 88.58},
		{Limit: "30 kW", ACNSim: [4]float64{93.16, 98.16, 99.03, 92.87}, Bound: 99.26},
	}
	design := must(sweep.NewDesign(&read(filepath.Join(checkout, "config", "examples", "garage-schedules.yaml")).Sweep.Spec))
	for point := range design.Points() {
		spec := &must(design.Trial(point)).Model
		rows[point/4].Ours[point%4] = 100 * metric(run(spec, data), "demandMetShare")
	}
	return rows
}
