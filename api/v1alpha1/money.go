package v1alpha1

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Amount is a sum of money, or another number that is not negative, written as text, such as "0.25". Money has no
// currency: all amounts of a manifest are in the same one.
// +kubebuilder:validation:MaxLength=20
// +kubebuilder:validation:XValidation:rule="self.matches('^[0-9]{1,12}([.][0-9]{1,6})?$')",message="must be a number in quotes with up to six decimals, such as '0.25'"
type Amount string

// Value returns the amount in millionths.
func (q Amount) Value() int64 {
	whole, fraction, _ := strings.Cut(string(q), ".")
	value, _ := strconv.ParseInt(whole+(fraction + "000000")[:6], 10, 64)
	return value
}

// PerEnergy is a price or an intensity that varies with time. Prices are money for a kWh, and may be negative. Carbon is
// in grams for a kWh.
// +kubebuilder:validation:ExactlyOneOf=constant;byHour;from
type PerEnergy struct {
	// Constant is the value at all times.
	// +optional
	Constant Decimal `json:"constant,omitempty"`

	// ByHour is the value in each of the 24 hours on the clock.
	// +optional
	// +kubebuilder:validation:MinItems=24
	// +kubebuilder:validation:MaxItems=24
	ByHour []Decimal `json:"byHour,omitempty"`

	// From is a CSV file of times and values, such as a download from ENTSO-E, SMARD or Electricity Maps.
	// +optional
	From *Source `json:"from,omitempty"`

	// Where keeps the rows that have these values under these headings, as in {PriceArea: DK1}. Default: all rows.
	// +optional
	Where *RowFilter `json:"where,omitempty"`

	// Column is the heading of the values. It is needed when the file has several columns of numbers.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	Column string `json:"column,omitempty"`

	// Unit of a file's numbers, when the file does not say. Prices are money for a kWh or a MWh, or hundredths for a kWh.
	// Carbon is a mass for a kWh or a MWh.
	// +optional
	// +kubebuilder:validation:Enum=PerKWh;PerMWh;CentsPerKWh;GramsPerKWh;KgPerKWh;PoundsPerKWh;KgPerMWh;TonnesPerMWh;PoundsPerMWh
	Unit string `json:"unit,omitempty"`

	// FirstDay is the file's date on which the run starts. Default: the run's own date, or else the same season of
	// another year, or else the file's first day.
	// +optional
	FirstDay Date `json:"firstDay,omitempty"`

	// DateOrder is needed when the file's dates can be read either way.
	// +optional
	DateOrder DateOrder `json:"dateOrder,omitempty"`

	FileTimes `json:",inline"`

	// Plus is added to every value, such as network fees and taxes.
	// +optional
	Plus Amount `json:"plus,omitempty"`
}

// Tariff is what a station pays for all that it draws from the grid. A monthly charge is applied to the part of each
// calendar month that the run measures, pro rata.
// +kubebuilder:validation:AtMostOneOf=from;energy
// +kubebuilder:validation:AtMostOneOf=from;demandCharge
// +kubebuilder:validation:AtMostOneOf=from;monthlyFee
// +kubebuilder:validation:AtLeastOneOf=from;energy;demandCharge;monthlyFee
type Tariff struct {
	// Energy is the price of a kWh.
	// +optional
	Energy *PerEnergy `json:"energy,omitempty"`

	// DemandCharge is the price of a kW of each month's highest quarter of an hour.
	// +optional
	DemandCharge Amount `json:"demandCharge,omitempty"`

	// MonthlyFee is a fixed charge for each station.
	// +optional
	MonthlyFee Amount `json:"monthlyFee,omitempty"`

	// From is a tariff of the US Utility Rate Database, in JSON.
	// +optional
	From *Source `json:"from,omitempty"`
}

// Price is what drivers pay at a station.
type Price struct {
	// PerKWh is for the energy that reaches the battery.
	// +optional
	PerKWh Amount `json:"perKWh,omitempty"`

	// PerKWhByHour takes its place with a price for each of the 24 hours on the clock.
	// +optional
	// +kubebuilder:validation:MinItems=24
	// +kubebuilder:validation:MaxItems=24
	PerKWhByHour []Amount `json:"perKWhByHour,omitempty"`

	// PerSession is paid on plugging in.
	// +optional
	PerSession Amount `json:"perSession,omitempty"`

	// IdlePerHour is for blocking a charger after charging has ended, from idleGrace on.
	// +optional
	IdlePerHour Amount `json:"idlePerHour,omitempty"`

	// IdleGrace is the idle time that is free. Default: none.
	// +optional
	IdleGrace Duration `json:"idleGrace,omitempty"`
}

// Cost is what one station costs to build and to keep. The run bears its share of a year of 365 days.
type Cost struct {
	// Build is the cost of equipment and installation, which is spread evenly over years.
	// +optional
	Build Amount `json:"build,omitempty"`

	// Years is the life of the station. Default: 10.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=100
	Years int32 `json:"years,omitempty"`

	// PerYear is the cost of upkeep.
	// +optional
	PerYear Amount `json:"perYear,omitempty"`
}

// dearest bounds a price for a kWh, a kW or an hour, so that bills fit their integers.
const dearest = 1_000_000

func (p *PerEnergy) validate(c *checker, path string) {
	c.require(p.From != nil || p.Column == "" && p.Unit == "" && p.FirstDay == "" && p.DateOrder == "", path,
		"column, unit, firstDay and dateOrder go with from")
	c.require(p.From != nil || p.FileTimes == FileTimes{}, path, fileTimesNeedFile)
	if isPrice := slices.Contains([]string{"PerKWh", "PerMWh", "CentsPerKWh"}, p.Unit); path == "carbon" {
		c.require(!isPrice, path+".unit", "is for prices: carbon is a mass, such as GramsPerKWh")
	} else {
		c.require(isPrice || p.Unit == "", path+".unit", "is for carbon: prices are PerKWh, PerMWh or CentsPerKWh")
	}
	for _, value := range append([]Decimal{p.Constant, Decimal(p.Plus)}, p.ByHour...) {
		if math.Abs(value.Value()) > dearest {
			c.fail(path, "%s is over the limit of %d for a kWh", value, dearest)
		}
	}
}

func (p *Price) validate(c *checker, path string) {
	c.require(p.PerKWh == "" || p.PerKWhByHour == nil, path, "needs at most one of perKWh, perKWhByHour")
	for _, amount := range append([]Amount{p.PerKWh, p.PerSession, p.IdlePerHour}, p.PerKWhByHour...) {
		notTooDear(c, path, amount)
	}
}

func (t *Tariff) validate(c *checker, path string) {
	notTooDear(c, path+".demandCharge", t.DemandCharge)
}

func notTooDear(c *checker, path string, amount Amount) {
	if amount.Value() > dearest*1_000_000 {
		c.fail(path, "%s is over the limit of %d", amount, dearest)
	}
}

// validateSchedules refuses the schedules and pooled limits that cannot work.
func (m *Model) validateSchedules(c *checker) {
	priced := func(t *Tariff) bool { return t != nil && (t.Energy != nil || t.From != nil) }
	const needsPrices = "Cheapest needs prices: set tariff.energy"
	for i := range m.Stations {
		group, path := &m.Stations[i], fmt.Sprintf("stations[%d]", i)
		c.require(group.Kind != Lot || group.Tariff == nil, path+".tariff", "a Lot draws nothing from the grid, so it has no tariff")
		if group.Site != nil && group.Site.Schedule != FirstCome {
			c.require(group.Site.Schedule != Cheapest || priced(cmp.Or(group.Tariff, m.Tariff)), path+".site.schedule", needsPrices)
			c.require(m.Selection.Policy != TimeSlots, path+".site.schedule", "does not go with TimeSlots, whose slots say who gets power")
		}
	}
	limited := m.Feeder != nil && m.Feeder.LimitToHeadroom
	c.require(!limited || *m.EnergyControl, "feeder.limitToHeadroom", "needs energyControl, or sites would not keep to their limits")
	eachField(m, func(path string, own *HomeCharging) {
		c.require(own.Schedule != Cheapest || priced(m.Tariff), path+".schedule", needsPrices)
		c.require(own.Schedule == "" || own.Schedule == FirstCome || !limited, path+".schedule", "does not go with feeder.limitToHeadroom, which says when it may draw: leave it out")
	})
	for i, limit := range m.Districts.Limits {
		c.require(!limit.Pooled || m.Selection.Policy != TimeSlots && m.MobileStorage == nil, fmt.Sprintf("districts.limits[%d].pooled", i),
			"does not go with TimeSlots or mobileStorage, which plan on each site's own share")
	}
	notTooDear(c, "selection.valueOfTime", m.Selection.ValueOfTime)
}
