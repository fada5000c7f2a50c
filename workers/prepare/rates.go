package prepare

import (
	"cmp"
	"math"
	"time"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/urdb"
	"chargesim.dev/chargesim/workers/internal/money"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// amounts is a price or a carbon intensity over the time of the run.
type amounts = money.Steps[money.Amount]

func (j *job) resolveRates() (err error) {
	if j.spec.Carbon == nil && !money.Counted(j.spec) {
		return nil
	}
	rates := &money.Rates{Groups: make([]money.Group, len(j.spec.Stations))}
	if rates.Tariff, err = j.tariff("spec.tariff", j.spec.Tariff); err != nil {
		return err
	}
	for i := range j.spec.Stations {
		group := &j.spec.Stations[i]
		own, err := j.tariff(item("spec.stations", i)+".tariff", group.Tariff)
		if err != nil {
			return err
		}
		rates.Groups[i].Tariff = cmp.Or(own, rates.Tariff)
		if rates.Groups[i].Price, err = j.price(group.Price); err != nil {
			return err
		}
	}
	if rates.Carbon, err = j.perEnergy(carbonField, j.spec.Carbon); err != nil {
		return err
	}
	j.city.Rates = rates
	return nil
}

func (j *job) tariff(field string, spec *v1alpha1.Tariff) (*money.Tariff, error) {
	if spec == nil {
		return nil, nil
	}
	if spec.From != nil {
		return j.tariffFile(field+".from", spec.From)
	}
	energy, err := j.perEnergy(field+".energy", spec.Energy)
	if err != nil {
		return nil, err
	}
	month := money.Month{Fee: money.Amount(spec.MonthlyFee.Value())}
	if charge := spec.DemandCharge.Value(); charge > 0 {
		month.Demand = []money.Tier[units.Power]{{Price: money.Amount(charge)}}
	}
	return &money.Tariff{Energy: energy, Months: j.run.Months(func(time.Month, int) money.Month { return month })}, nil
}

func (j *job) tariffFile(field string, source *v1alpha1.Source) (*money.Tariff, error) {
	tariff, err := cached(j, j.runKey("urdb", j.hashes[source]), func() (t noted[*money.Tariff], bytes int, err error) {
		record, err := parse(j, field, source, urdb.Read)
		if err != nil {
			return t, 0, err
		}
		t = noted[*money.Tariff]{record.Over(j.run), record.Lines()}
		return t, 16 * (len(t.value.Energy.Values) + len(t.value.EnergyPeriods.Values) + len(t.value.DemandPeriods.Values)), nil
	})
	j.warn(field, tariff.notes...)
	return tariff.value, err
}

func (j *job) price(spec *v1alpha1.Price) (amounts, error) {
	if spec == nil || spec.PerKWh == "" && spec.PerKWhByHour == nil {
		return amounts{}, nil
	}
	return byHour(j, spec.PerKWh, spec.PerKWhByHour, func(price v1alpha1.Amount) money.Amount { return money.Amount(price.Value()) })
}

func (j *job) perEnergy(field string, spec *v1alpha1.PerEnergy) (amounts, error) {
	if spec == nil {
		return amounts{}, nil
	}
	if spec.From != nil {
		return j.fromFile(field, spec)
	}
	return byHour(j, spec.Constant, spec.ByHour, func(value v1alpha1.Decimal) money.Amount {
		return money.Amount(math.Round(value.Value()*float64(money.Whole))) + money.Amount(spec.Plus.Value())
	})
}

// byHour returns steps over the run from a list with a value for each of the 24 local hours, or from the constant if
// the list is nil.
func byHour[T any](j *job, constant T, list []T, value func(T) money.Amount) (amounts, error) {
	if list == nil {
		return amounts{Starts: []units.Time{0}, Values: []money.Amount{value(constant)}}, nil
	}
	var hours [24]money.Amount
	for i := range min(len(list), len(hours)) {
		hours[i] = value(list[i])
	}
	return cached(j, j.runKey("hours", hours), func() (amounts, int, error) {
		steps := wallclock.Hourly(j.run, func(hour wallclock.Hour) money.Amount { return hours[hour.OfDay] })
		return steps, 16 * len(steps.Values), nil
	})
}
