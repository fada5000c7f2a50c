package catalogue

// chargepriceCar is an entry of Chargeprice's open-ev-data.
type chargepriceCar struct {
	Brand       string  `json:"brand"`
	Model       string  `json:"model"`
	Variant     string  `json:"variant"`
	Type        string  `json:"type"`
	VehicleType string  `json:"vehicle_type"`
	Battery     float64 `json:"usable_battery_size"`
	AC          struct {
		Ports    []string           `json:"ports"`
		MaxPower float64            `json:"max_power"`
		AtPoint  map[string]float64 `json:"power_per_charging_point"`
	} `json:"ac_charger"`
	DC *struct {
		Ports    []string `json:"ports"`
		MaxPower float64  `json:"max_power"`
		Curve    []struct {
			Percentage float64 `json:"percentage"`
			Power      float64 `json:"power"`
		} `json:"charging_curve"`
	} `json:"dc_charger"`
	Consumption struct {
		Average float64 `json:"average_consumption"`
	} `json:"energy_consumption"`
}

func (car chargepriceCar) entry() entry {
	e := entry{
		name: tidy(car.Brand, car.Model, car.Variant), drive: car.Type, body: car.VehicleType, count: 1,
		batteryKWh: car.Battery, ports: car.AC.Ports, acOnly: car.DC == nil,
	}
	e.guessConsumption(car.Consumption.Average)
	// The keys are the powers of charge points in kW. Those used here are three-phase, as most public charge points
	// are.
	at := car.AC.AtPoint
	if e.acKW = max(at["11"], at["16"], at["22"], at["43"]); e.acKW == 0 || car.AC.MaxPower != 0 && (at["43"] == 0 || car.AC.MaxPower < e.acKW) {
		e.acKW = car.AC.MaxPower
	}
	if at["11"] > 0 && at["11"] < min(e.acKW, 11) {
		e.assume("phases are not modelled, so cars that use fewer than three charge too fast at 11 kW posts")
	}
	if car.DC != nil {
		e.dcKW, e.ports = car.DC.MaxPower, append(e.ports, car.DC.Ports...)
		for _, p := range car.DC.Curve {
			e.curve = append(e.curve, point{p.Percentage, p.Power})
		}
	}
	return e
}
