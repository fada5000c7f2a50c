package prepare

import (
	"cmp"
	"math"
	"time"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/urdb"
	"chargesim.dev/chargesim/workers/internal/money"
	"chargesim.dev/chargesim/workers/internal/wallclock"
	"chargesim.dev/chargesim/workers/internal/zone"
)

// amounts is a price or a carbon intensity over the time of the run.
type amounts = money.Steps[money.Amount]

// pricing resolves a job's tariffs, prices and carbon intensity. The city's calendar must be set first.
type pricing struct {
	*job
	run wallclock.Run
}

func (j *job) resolveRates() (err error) {
	if j.spec.Carbon == nil && !money.Counted(j.spec) {
		return nil
	}
	p, rates := &pricing{job: j}, &money.Rates{Groups: make([]money.Group, len(j.spec.Stations))}
	if err := p.setRun(); err != nil {
		return err
	}
	if rates.Tariff, err = p.tariff("spec.tariff", j.spec.Tariff); err != nil {
		return err
	}
	for i := range j.spec.Stations {
		group := &j.spec.Stations[i]
		own, err := p.tariff(item("spec.stations", i)+".tariff", group.Tariff)
		if err != nil {
			return err
		}
		rates.Groups[i].Tariff = cmp.Or(own, rates.Tariff)
		if rates.Groups[i].Price, err = p.price(group.Price); err != nil {
			return err
		}
	}
	if rates.Carbon, err = p.perEnergy(carbonField, j.spec.Carbon); err != nil {
		return err
	}
	j.city.Rates = rates
	return nil
}

func (p *pricing) setRun() (err error) {
	calendar := p.city.Calendar
	p.run = wallclock.Run{Duration: p.spec.Duration.Value(), Weekday: calendar.Weekday}
	if p.spec.TimeZone != "" {
		if p.run.Zone.Location, err = zone.Load(p.spec.TimeZone); err != nil {
			return invalid.Field("spec.timeZone", "%w", err)
		}
	}
	day := wallclock.FirstOf2001(calendar.Weekday)
	if calendar.Date != "" {
		if day, err = wallclock.ParseDay(calendar.Date); err != nil {
			return invalid.Field("spec.startDate", "%q is not a date such as 2024-06-30", calendar.Date)
		}
	}
	if p.run.Start = day + p.spec.StartTime.Value(); calendar.Date == "" {
		return p.startOnPriceDate()
	}
	return nil
}

// key returns the cache key of a value that depends on the run's dates and time zone.
func (p *pricing) key(kind string, parts ...any) string {
	return keyOf(kind, p.spec.TimeZone, p.city.Calendar, p.run.Start, p.run.Duration, parts)
}

func (p *pricing) tariff(field string, spec *v1alpha1.Tariff) (*money.Tariff, error) {
	if spec == nil {
		return nil, nil
	}
	if spec.From != nil {
		return p.tariffFile(field+".from", spec.From)
	}
	energy, err := p.perEnergy(field+".energy", spec.Energy)
	if err != nil {
		return nil, err
	}
	month := money.Month{Fee: money.Amount(spec.MonthlyFee.Value())}
	if charge := spec.DemandCharge.Value(); charge > 0 {
		month.Demand = []money.Tier[units.Power]{{Price: money.Amount(charge)}}
	}
	return &money.Tariff{Energy: energy, Months: p.run.Months(func(time.Month, int) money.Month { return month })}, nil
}

func (p *pricing) tariffFile(field string, source *v1alpha1.Source) (*money.Tariff, error) {
	tariff, err := cached(p.job, p.key("urdb", p.hashes[source]), func() (t noted[*money.Tariff], bytes int, err error) {
		record, err := parse(p.job, field, source, urdb.Read)
		if err != nil {
			return t, 0, err
		}
		t = noted[*money.Tariff]{record.Over(p.run), record.Lines()}
		return t, 16 * (len(t.value.Energy.Values) + len(t.value.EnergyPeriods.Values) + len(t.value.DemandPeriods.Values)), nil
	})
	p.warn(field, tariff.notes...)
	return tariff.value, err
}

func (p *pricing) price(spec *v1alpha1.Price) (amounts, error) {
	if spec == nil || spec.PerKWh == "" && spec.PerKWhByHour == nil {
		return amounts{}, nil
	}
	return byHour(p, spec.PerKWh, spec.PerKWhByHour, func(price v1alpha1.Amount) money.Amount { return money.Amount(price.Value()) })
}

func (p *pricing) perEnergy(field string, spec *v1alpha1.PerEnergy) (amounts, error) {
	if spec == nil {
		return amounts{}, nil
	}
	if spec.From != nil {
		return p.fromFile(field, spec)
	}
	return byHour(p, spec.Constant, spec.ByHour, func(value v1alpha1.Decimal) money.Amount {
		return money.Amount(math.Round(value.Value()*float64(money.Whole))) + money.Amount(spec.Plus.Value())
	})
}

// byHour returns steps over the run from a list with a value for each of the 24 local hours, or from the constant if
// the list is nil.
func byHour[T any](p *pricing, constant T, list []T, value func(T) money.Amount) (amounts, error) {
	if list == nil {
		return amounts{Starts: []units.Time{0}, Values: []money.Amount{value(constant)}}, nil
	}
	var hours [24]money.Amount
	for i := range min(len(list), len(hours)) {
		hours[i] = value(list[i])
	}
	return cached(p.job, p.key("hours", hours), func() (amounts, int, error) {
		steps := wallclock.Hourly(p.run, func(hour wallclock.Hour) money.Amount { return hours[hour.OfDay] })
		return steps, 16 * len(steps.Values), nil
	})
}
