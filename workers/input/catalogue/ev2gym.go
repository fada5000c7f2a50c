package catalogue

import (
	"bytes"
	"encoding/json"
	"errors"

	"chargesim.dev/chargesim/workers/input/geojson"
)

// gymCar is an entry of EV2Gym's ev_specs.json, in kWh and kW.
type gymCar struct {
	Registrations *float64 `json:"number_of_registrations"`
	Battery       float64  `json:"battery_capacity"`
	AC            float64  `json:"max_ac_charge_power"`
	DC            *float64 `json:"max_dc_charge_power"`
}

func (car gymCar) entry() entry {
	e := entry{count: 1, batteryKWh: car.Battery, acKW: car.AC}
	if car.Registrations != nil {
		e.count = *car.Registrations
	} else {
		e.assume("cars that give no registrations have one")
	}
	if car.DC != nil {
		e.dcKW, e.acOnly = *car.DC, *car.DC == 0
	}
	return e
}

// readGym reads an object with a member for each model, in the order of the file.
func (c *Catalogue) readGym(data []byte) error {
	return geojson.Each(data, func(raw *json.RawMessage) error {
		members := json.NewDecoder(bytes.NewReader(*raw))
		if start, _ := members.Token(); start != json.Delim('{') {
			return errors.New("EV2Gym's specifications must be an object with a member for each model")
		}
		for members.More() {
			key, err := members.Token()
			if err != nil {
				return err
			}
			var car json.RawMessage
			if err := members.Decode(&car); err != nil {
				return err
			}
			name, _ := key.(string)
			if err := addRecord[gymCar](c, car, name); err != nil {
				return err
			}
		}
		return nil
	})
}
