package catalogue

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/internal/demand"
)

// entry is a vehicle as a file describes it. A number that the file lacks is zero.
type entry struct {
	name, origin string
	// drive and body are the file's words for the powertrain and the kind of vehicle, such as "phev" and "motorbike".
	drive, body string
	count       float64

	batteryKWh, rangeKm, kWhPer100Km float64
	acKW, dcKW                       float64
	// acOnly is set if the car is known to take no DC. A dcKW of zero alone only means that the power is unknown.
	acOnly bool
	ports  []string
	curve  []point

	assumed []string
}

// bounds is the range of a value that is plausible for a car or a van. Each is narrow enough to catch a number in
// another unit.
type bounds struct{ least, most float64 }

func (b bounds) hold(value float64) bool { return value >= b.least && value <= b.most }

var (
	batteryKWh  = bounds{4, 300}
	rangeKm     = bounds{20, 1300}
	kWhPer100Km = bounds{8, 60}
	whPerKm     = bounds{80, 600}
	acKW        = bounds{1, 50}
	dcKW        = bounds{10, 1500}
	counts      = bounds{1, 1e9}
)

// microcarKWh is the largest battery of a microcar, for which the lowest plausible consumption is halved.
const microcarKWh = 20

// usualKWhPer100Km is near the median of open-ev-data's cars.
const usualKWhPer100Km = 18

var (
	hybrid     = regexp.MustCompile(`(?i)\b([pm]?hev|erev|reev|rex)\b|hybrid`)
	electric   = regexp.MustCompile(`^$|bev|^ev$|electri|elektr`)
	heavy      = regexp.MustCompile(`^(bus|truck|lorry)$`)
	twoWheeler = regexp.MustCompile(`bike|cycle|scooter|moped|twowheel`)
)

// otherKind says why an entry is not a battery-electric car, or returns "" if it is. It checks the name too, as
// open-ev-data calls some hybrids "bev".
func (e *entry) otherKind() string {
	switch {
	case twoWheeler.MatchString(table.Key(e.body)):
		return "a two-wheeler"
	case heavy.MatchString(table.Key(e.body)):
		return "a bus or a lorry"
	case hybrid.MatchString(e.drive), hybrid.MatchString(e.body), hybrid.MatchString(e.name):
		return "a hybrid"
	case !electric.MatchString(table.Key(e.drive)):
		return "not marked as battery-electric"
	}
	return ""
}

func (e *entry) where() string { return fmt.Sprintf("%s, %.60q", e.origin, e.name) }

func (e *entry) assume(note string) {
	if !slices.Contains(e.assumed, note) {
		e.assumed = append(e.assumed, note)
	}
}

// model returns the car, or else why it is dropped.
func (e *entry) model() (m demand.Model, fault string) {
	if fault = cmp.Or(e.checkRatings(), e.settleRange()); fault != "" {
		return m, fault
	}
	if e.acKW == 0 {
		e.assume("cars that give no AC power take all that an AC charger offers")
	}
	most := e.dcKW
	if e.acOnly {
		most = e.acKW
	} else if most == 0 {
		e.assume("cars that give no DC power take all that a DC charger offers")
	}
	return demand.Model{
		Name: cmp.Or(e.name, e.origin), Weight: int64(e.count), ACOnly: e.acOnly,
		Vehicle: v1alpha1.Vehicle{
			Battery: quantity[v1alpha1.Energy](e.batteryKWh, "kWh"), Range: quantity[v1alpha1.Length](e.rangeKm, "km"),
			MaxPower: quantity[v1alpha1.Power](most, "kW"), MaxACPower: quantity[v1alpha1.Power](e.acKW, "kW"),
			Plugs: e.plugs(), Curve: e.taper(),
		},
	}, ""
}

func (e *entry) checkRatings() (fault string) {
	switch {
	case !counts.hold(e.count) || e.count != math.Floor(e.count):
		return "without a whole count from 1 to 1,000,000,000"
	case !batteryKWh.hold(e.batteryKWh):
		return "without a battery from 4 to 300 kWh"
	case e.acKW != 0 && !acKW.hold(e.acKW):
		return "having an AC power that is not from 1 to 50 kW"
	case e.dcKW != 0 && !dcKW.hold(e.dcKW):
		return "having a DC power that is not from 10 to 1,500 kW"
	}
	return ""
}

// settleRange derives the consumption from the range, or the range from the consumption if the file gives no range. It
// returns a fault if either is implausible.
func (e *entry) settleRange() (fault string) {
	if e.rangeKm == 0 && e.kWhPer100Km == 0 {
		e.kWhPer100Km = usualKWhPer100Km
		e.assume(fmt.Sprintf("cars with neither a range nor a consumption are taken to use %d kWh/100 km", usualKWhPer100Km))
	}
	if e.rangeKm == 0 {
		e.rangeKm = 100 * e.batteryKWh / e.kWhPer100Km
	} else {
		e.kWhPer100Km = 100 * e.batteryKWh / e.rangeKm
	}
	plausible := kWhPer100Km
	if e.batteryKWh <= microcarKWh {
		plausible.least /= 2
	}
	switch {
	case !plausible.hold(e.kWhPer100Km):
		return "having a range or a consumption that does not come to 8 to 60 kWh/100 km"
	case !rangeKm.hold(e.rangeKm):
		return "having a range that is not from 20 to 1,300 km"
	}
	return ""
}

// guessConsumption sets the consumption from a number that may be in kWh/100 km or in Wh/km. For cars, the plausible
// values in the two units do not overlap.
func (e *entry) guessConsumption(value float64) {
	if e.kWhPer100Km = value; whPerKm.hold(value) {
		e.kWhPer100Km = value / 10
		e.assume("consumptions from 80 to 600 are taken as Wh/km, not kWh/100 km")
	}
}

// takeDCSpeed sets the DC power from the kilometres of range that it adds in an hour. The range or the consumption must
// have been read.
func (e *entry) takeDCSpeed(kmPerHour float64) {
	kWhPerKm := cmp.Or(e.kWhPer100Km, usualKWhPer100Km) / 100
	if e.rangeKm != 0 {
		kWhPerKm = e.batteryKWh / e.rangeKm
	}
	e.dcKW = float64(kmPerHour * kWhPerKm)
	e.assume("speeds of fast charging become a DC power by the car's consumption, which is a stop's mean power and not its peak")
}

// quantity writes a number as a manifest does, to three decimals, and leaves zero out.
func quantity[Q ~string](value float64, unit string) Q {
	if value == 0 {
		return ""
	}
	return Q(decimal(value) + unit)
}

func decimal(value float64) string {
	return strconv.FormatFloat(math.Round(value*1000)/1000, 'f', -1, 64)
}
