package measure

import (
	"regexp"
	"strings"

	"chargesim.dev/chargesim/workers/input/internal/words"
)

const mile = 1.609344

var kilometresIn = map[string]float64{
	"m": 0.001, "km": 1, "kms": 1, "kilometre": 1, "kilometres": 1, "kilometer": 1, "kilometers": 1, "mi": mile, "mile": mile, "miles": mile,
}

// runTogether makes "Wh per km", "Wh/km" and "WhKm" alike.
func runTogether(text string) string {
	var all strings.Builder
	for _, w := range words.Split(text) {
		if !per[w.Text] {
			all.WriteString(w.Text)
		}
	}
	return strings.Replace(all.String(), "per", "", 1)
}

// Kilometres returns the size of the unit of length that a text consists of.
func Kilometres(text string) (kilometres float64, found bool) {
	kilometres, found = kilometresIn[runTogether(text)]
	return kilometres, found
}

// Consumption is a unit of the energy that a vehicle needs for a distance, or of the distance that it goes on some
// energy.
type Consumption struct {
	// scale is the kWh/100 km that a written 1 stands for.
	scale   float64
	inverse bool
}

// KWhPer100Km converts a number in the unit.
func (c Consumption) KWhPer100Km(value float64) float64 {
	if c.inverse {
		return c.scale / value
	}
	return float64(value * c.scale)
}

var (
	energyPerLength = regexp.MustCompile(`^(k?wh)(100)?(\pL+)$`)
	lengthPerEnergy = regexp.MustCompile(`^(\pL+)(kwh)$`)
)

// ConsumptionOf returns the unit that a text consists of, such as kWh/100 km, Wh/mi or mi/kWh.
func ConsumptionOf(text string) (c Consumption, found bool) {
	var energy, length string
	distances, key := 1.0, runTogether(text)
	if m := energyPerLength.FindStringSubmatch(key); m != nil {
		if energy, length = m[1], m[3]; m[2] != "" {
			distances = 100
		}
	} else if m = lengthPerEnergy.FindStringSubmatch(key); m != nil {
		length, energy, c.inverse = m[1], m[2], true
	}
	// Nobody gives a consumption by the metre, so an m is rather a mile.
	kilometres, found := kilometresIn[length]
	if !found || length == "m" {
		return Consumption{}, false
	}
	c.scale = Read(energy).Scale / 10 / distances / kilometres
	return c, true
}
