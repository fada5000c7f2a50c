package inspect

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/catalogue"
)

// KindVehicles is the kind of a catalogue of cars.
const KindVehicles = "vehicles"

// Vehicles describes the battery-electric cars of a catalogue.
type Vehicles struct {
	// Models counts the cars, and ACOnly the cars that cannot take DC.
	Models int `json:"models"`
	ACOnly int `json:"acOnly"`
	// The means are weighted by each model's count, as in a fleet that is drawn from the catalogue.
	MeanBatteryKWh float64 `json:"meanBatteryKWh"`
	MeanRangeKm    float64 `json:"meanRangeKm"`
}

func describeVehicles(data []byte) (*Summary, error) {
	cars, err := catalogue.Read(data, nil)
	if err != nil {
		return nil, err
	}
	v := &Vehicles{Models: len(cars.Models)}
	var weight, kWh, km float64
	for _, m := range cars.Models {
		w := float64(m.Weight)
		weight += w
		kWh += float64(w * (float64(m.Vehicle.Battery.Value()) / float64(units.KilowattHour)))
		km += float64(w * (float64(m.Vehicle.Range.Value()) / float64(units.Kilometre)))
		if m.ACOnly {
			v.ACOnly++
		}
	}
	v.MeanBatteryKWh, v.MeanRangeKm = rounded(kWh/weight, 10), rounded(km/weight, 1)
	return &Summary{Kind: KindVehicles, Format: cars.Format, Findings: cars.Findings, Vehicles: v}, nil
}
