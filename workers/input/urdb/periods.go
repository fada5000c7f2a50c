package urdb

import (
	"fmt"
	"math"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/internal/money"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// timeOfUse is a charge whose tiers depend on the hour. Without periods, there is no charge.
type timeOfUse[Q ~int64] struct {
	periods [][]money.Tier[Q]
	// schedule is by weekday or weekend, month and hour.
	schedule [2][12][24]money.Period
}

func (c *timeOfUse[Q]) period(hour wallclock.Hour) money.Period {
	const saturday = 5
	return c.schedule[hour.Weekday/saturday][hour.Month-1][hour.OfDay]
}

// readSchedule reads the weekday and weekend schedules, whose field names begin with prefix. A charge with a single
// period needs no schedule.
func (c *timeOfUse[Q]) readSchedule(prefix string, weekday, weekend [][]number) error {
	for days, months := range [][][]number{weekday, weekend} {
		field := prefix + []string{"weekdayschedule", "weekendschedule"}[days]
		if len(months) == 0 && len(c.periods) == 1 {
			continue
		}
		if len(months) != 12 {
			return fmt.Errorf("%s has %d months: give 12 lists of 24 periods", field, len(months))
		}
		for month, hours := range months {
			if err := readPeriods(fmt.Sprintf("%s[%d]", field, month), hours, c.schedule[days][month][:], len(c.periods)); err != nil {
				return err
			}
		}
	}
	return nil
}

func readPeriods(field string, from []number, into []money.Period, periods int) error {
	if len(from) != len(into) {
		return fmt.Errorf("%s has %d periods: give %d", field, len(from), len(into))
	}
	for i, period := range from {
		if period < 0 || period >= number(periods) || period != number(int(period)) {
			return fmt.Errorf("%s[%d] is %g, but the periods are numbered from 0 to %d: correct it, or add the period", field, i, period, periods-1)
		}
		into[i] = money.Period(period)
	}
	return nil
}

// readTiers converts the tiers of each period in a rate structure. unit is the unit of each tier's max.
func readTiers[Q ~int64](t *Tariff, field string, structure [][]tier, unit Q) ([][]money.Tier[Q], error) {
	if len(structure) > limits.TariffPeriods {
		return nil, fmt.Errorf("%s has %d periods: keep at most %d", field, len(structure), limits.TariffPeriods)
	}
	periods := make([][]money.Tier[Q], len(structure))
	for p, tiers := range structure {
		if len(tiers) == 0 || len(tiers) > limits.TariffTiers {
			return nil, fmt.Errorf("%s[%d] has %d tiers: give from 1 to %d", field, p, len(tiers), limits.TariffTiers)
		}
		var below Q
		for i, tier := range tiers {
			where := fmt.Sprintf("%s[%d][%d]", field, p, i)
			price, err := amount(where+".rate with its adj", tier.Rate+tier.Adj, limits.FilePrice)
			if err != nil {
				return nil, err
			}
			var upTo Q
			if i+1 < len(tiers) {
				if upTo = Q(math.Round(float64(tier.Max) * float64(unit))); tier.Max <= 0 || tier.Max > limits.TariffNumber || upTo <= below {
					return nil, fmt.Errorf("%s.max is %g: each tier but the last needs a max above that of the one before, and up to %d", where, tier.Max, limits.TariffNumber)
				}
			} else if tier.Max > 0 && tier.Max < limits.TariffNumber {
				t.Note("the last tier in %s has a max: its rate is applied above that too", field)
			}
			periods[p], below = append(periods[p], money.Tier[Q]{UpTo: upTo, Price: price}), upTo
		}
	}
	return periods, nil
}

func amount(field string, value, most number) (money.Amount, error) {
	if max(value, -value) > most {
		return 0, fmt.Errorf("%s is %g, which is over the limit of %.0f: correct it", field, value, most)
	}
	return money.Amount(math.Round(float64(value) * float64(money.Whole))), nil
}
