package catalogue

import "strconv"

// openEVCar is a vehicle of the OpenEV Data dataset, in version 1 of its schema.
type openEVCar struct {
	Make, Model, Trim, Variant struct{ Name string }

	Year        int
	VehicleType string `json:"vehicle_type"`
	Battery     struct {
		Net   float64 `json:"pack_capacity_kwh_net"`
		Gross float64 `json:"pack_capacity_kwh_gross"`
	}
	Ports    []struct{ Connector string } `json:"charge_ports"`
	Charging struct {
		AC, DC struct {
			MaxPower float64 `json:"max_power_kw"`
		}
		Curve struct {
			Points []struct {
				Percent float64 `json:"soc_percent"`
				Power   float64 `json:"power_kw"`
			}
		} `json:"dc_charge_curve"`
	}
	Range struct {
		Rated     []openEVRange
		RealWorld []openEVRange `json:"real_world"`
	}
	Efficiency struct {
		WhPerKm float64 `json:"energy_consumption_wh_per_km"`
	}
}

type openEVRange struct {
	Cycle, Profile string
	Km             float64 `json:"range_km"`
}

func (car openEVCar) entry() entry {
	e := entry{
		name: tidy(car.Make.Name, car.Model.Name, car.Trim.Name, car.Variant.Name), body: car.VehicleType, count: 1,
		batteryKWh: car.Battery.Net, kWhPer100Km: car.Efficiency.WhPerKm / 10,
		acKW: car.Charging.AC.MaxPower, dcKW: car.Charging.DC.MaxPower,
	}
	if car.Year != 0 {
		e.name = tidy(e.name, strconv.Itoa(car.Year))
	}
	if e.batteryKWh == 0 {
		e.batteryKWh = car.Battery.Gross
		e.assume("cars that give no net capacity use all of their gross capacity")
	}
	for _, port := range car.Ports {
		e.ports = append(e.ports, port.Connector)
	}
	e.acOnly = e.dcKW == 0 && !e.hasDCPort()
	for _, p := range car.Charging.Curve.Points {
		e.curve = append(e.curve, point{p.Percent, p.Power})
	}
	car.setRange(&e)
	return e
}

// setRange takes the range that is nearest to everyday driving.
func (car openEVCar) setRange(e *entry) {
	for _, r := range car.Range.RealWorld {
		if r.Profile == "mixed" && r.Km != 0 {
			e.rangeKm = r.Km
			return
		}
	}
	for _, cycle := range []string{"epa", "wltp", ""} {
		for _, r := range car.Range.Rated {
			if r.Km != 0 && (r.Cycle == cycle || cycle == "") {
				e.rangeKm = r.Km
				e.assume("cars with no real-world range take that of a test cycle, which is often longer")
				return
			}
		}
	}
}
