package wallclock

import (
	"slices"
	"testing"
	"time"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/calendar"
	"chargesim.dev/chargesim/workers/internal/money"
)

func berlinFrom(t *testing.T, date string, weekday int, duration units.Time) Run {
	zone, err := Load("Europe/Berlin")
	midnight, dayErr := ParseDay(date)
	if err != nil || dayErr != nil {
		t.Fatal(err, dayErr)
	}
	return NewRun(calendar.Calendar{Date: date, Weekday: weekday}, zone, midnight, duration)
}

func TestInstantsAroundAChange(t *testing.T) {
	for date, want := range map[string][2]string{
		"2024-03-31": {"2024-03-31 01:30", "2024-03-31 00:30"}, // The clocks skip 02:30.
		"2024-10-27": {"2024-10-27 00:30", "2024-10-27 01:30"}, // They show it twice.
		"2024-07-01": {"2024-07-01 00:30", "2024-07-01 00:30"},
	} {
		run := berlinFrom(t, date, 0, units.Day)
		for _, zone := range []Zone{run.Zone, run.Zone.Cached()} {
			if before, after := zone.Instants(run.Midnight + 150*units.Minute); [2]string{Format(before), Format(after)} != want {
				t.Errorf("02:30 on %s is %s or %s UTC", date, Format(before), Format(after))
			}
		}
	}
}

func TestHourlyValuesFollowTheClocks(t *testing.T) {
	steps := Hourly(berlinFrom(t, "2024-03-30", 5, units.Day), func(hour Hour) money.Amount {
		if hour.OfDay < 6 {
			return 0
		}
		return money.Amount(100*int(hour.Month) + hour.Weekday)
	})
	// Sunday is an hour short, and Monday is in April.
	const h = units.Hour
	if !slices.Equal(steps.Starts[:6], []units.Time{0, 6 * h, 24 * h, 29 * h, 47 * h, 53 * h}) || !slices.Equal(steps.Values[:6], []money.Amount{0, 305, 0, 306, 0, 400}) {
		t.Errorf("got %v", steps)
	}
}

func TestMonthsHaveTheHoursThatPass(t *testing.T) {
	months := berlinFrom(t, "2024-02-29", 3, 40*units.Day).Months(func(_ time.Month, days int) money.Month { return money.Month{Fee: money.Amount(days)} })
	var hours, days []int
	for _, month := range months {
		hours, days = append(hours, int((month.Until-month.From)/units.Hour)), append(days, int(month.Fee))
	}
	if months[0].Until != units.Day || !slices.Equal(hours, []int{29 * 24, 31*24 - 1, 30 * 24}) || !slices.Equal(days, []int{29, 31, 30}) {
		t.Errorf("got %v", months)
	}
}
