package cases_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"
	_ "time/tzdata" // The machine may have no zones of its own.

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model"
	"chargesim.dev/chargesim/workers/model/modeltest"
	"chargesim.dev/chargesim/workers/prepare"
)

// weekOnTheClock uses everything that reads the clock. Nobody sets off at night, where a change of the clocks would
// move the rest of their day.
const weekOnTheClock = `
duration: 7d
seed: %d
startDate: "%s"
startTime: "%02d:00"
timeZone: %s
output: {interval: 1h}
map:
  grid: {width: 20km, height: 20km, block: 5km}
  speeds: [{byHour: [%s]}]
fleets:
- name: residents
  count: 25
  battery: 60kWh
  range: 300km
  routine:
    outings: 0/d
    commuters: 100%%
    workFor: {min: 5h, max: 8h}
    leaveForWork: [%[6]s]
    homeCharging: {share: 100%%, power: 11kW, startAt: "20:00"}
    workCharging: {share: 30%%, power: 11kW}
- name: commuters
  count: 15
  battery: 60kWh
  range: 300km
  daily: {leaveHome: {byHour: [%[6]s]}, workFor: {min: 6h, max: 7h}, homeCharging: {share: 100%%, power: 11kW}}
arrivals: [{name: passing, station: hub, rate: 2/h, profile: {from: {file: arrivals.csv}}, energy: {mean: 10kWh}}]
sessions:
- {name: replayed, from: {file: log.csv}, station: shop}
- {name: resampled, from: {file: log.csv}, station: shop, mode: Resample, firstDay: "%[7]s", lastDay: "%[8]s"}
stations:
- name: hub
  count: 1
  chargers: [{count: 2, power: 50kW}]
  site: {baseLoad: {from: {file: load.csv}, unit: kW}, solar: {byHour: [%[9]s]}}
- {name: shop, count: 1, chargers: [{count: 9, power: 11kW}], openingHours: "Mo-Sa 08:00-20:00", site: {schedule: Cheapest}}
tariff: {energy: {from: {file: prices.csv}}}
`

// movedWeek runs the week from a day. Its files have the same values at the same days and hours from that day.
func movedWeek(t *testing.T, first time.Time, seed uint64) map[string]modeltest.Row {
	random := rand.New(rand.NewPCG(seed, 0))
	byHour := func(value func(hour int) string) string {
		var hours []string
		for hour := range 24 {
			hours = append(hours, value(hour))
		}
		return strings.Join(hours, ",")
	}
	var values [9][24]int
	for i := range 9 * 24 {
		values[i/24][i%24] = 1 + random.IntN(40)
	}
	files := map[string]string{
		"arrivals.csv": "time,n\n", "load.csv": "time,load (kW)\n", "prices.csv": "time (UTC),EUR/MWh\n", "log.csv": "start,end,kWh\n",
	}
	const layout = "2006-01-02 15:04,"
	for at := first; at.Before(first.AddDate(0, 0, 9)); at = at.Add(time.Hour) {
		value := values[(at.YearDay()-first.YearDay()+366)%366][at.Hour()]
		files["load.csv"] += fmt.Sprintln(at.Format(layout), value)
		files["prices.csv"] += fmt.Sprintln(at.UTC().Format(layout), value)
		byDay := at.Hour() >= 6 && at.Hour() < 17
		if byDay && value%4 == 0 {
			files["log.csv"] += fmt.Sprintln(at.Format(layout), at.Add(3*time.Hour).Format(layout), value/4)
		}
		files["arrivals.csv"] += fmt.Sprintln(at.Format(layout), map[bool]int{true: values[0][at.Hour()]}[byDay])
	}
	startHour := 6 + random.IntN(12)
	spec := modeltest.Spec(t, fmt.Sprintf(weekOnTheClock, seed, first.Format(time.DateOnly), startHour, first.Location(),
		byHour(func(int) string { return fmt.Sprint(30+random.IntN(60), "km/h") }),
		byHour(func(hour int) string { return fmt.Sprint(map[int]int{6: 1, 7: 3, 8: 1}[hour]) }),
		first.Format(time.DateOnly), first.AddDate(0, 0, 7).Format(time.DateOnly),
		byHour(func(int) string { return fmt.Sprint(random.IntN(30), "kW") })))
	c, err := prepare.New(func(_ context.Context, source v1alpha1.Source) ([]byte, error) {
		return []byte(files[source.File]), nil
	}, nil).City(t.Context(), spec)
	inputtest.Must(t, err)
	m, err := model.New(spec, c)
	inputtest.Must(t, err)
	rows := map[string]modeltest.Row{}
	for i, row := range modeltest.Rows(t, modeltest.Lockstep(t, m, 2, 1), metrics.SeriesTable) {
		at := first.Add(time.Duration(startHour+i) * time.Hour)
		delete(row, "startSeconds")
		rows[fmt.Sprint(at.YearDay()-first.YearDay(), at.Format(" Mon 15"))] = row
	}
	return rows
}

func TestMovingARunAcrossAClockChangeKeepsItsFiguresByClockHour(t *testing.T) {
	for seed, change := range []string{
		"Europe/Berlin 2024-03-31", "Europe/Berlin 2024-10-27", "Europe/London 2023-10-29", "America/Denver 2024-03-10",
		"America/New_York 2022-11-06", "Australia/Sydney 2024-04-07", "Australia/Sydney 2024-10-06",
	} {
		t.Run(change, func(t *testing.T) {
			name, date, _ := strings.Cut(change, " ")
			zone, err := time.LoadLocation(name)
			inputtest.Must(t, err)
			sunday, err := time.ParseInLocation(time.DateOnly, date, zone)
			inputtest.Must(t, err)
			random := rand.New(rand.NewPCG(uint64(seed), 1))
			days := 1 + random.IntN(4)
			first := sunday.AddDate(0, 0, -days)
			across := movedWeek(t, first, uint64(seed))
			for _, weeks := range []int{-2 - random.IntN(4), 1 + random.IntN(4)} {
				compared := 0
				for hour, row := range movedWeek(t, first.AddDate(0, 0, 7*weeks), uint64(seed)) {
					if across[hour] == nil || hour >= fmt.Sprint(days, " Sun 00") && hour < fmt.Sprint(days, " Sun 05") {
						continue
					}
					if compared++; fmt.Sprint(row) != fmt.Sprint(across[hour]) {
						t.Errorf("day %s has %v, and %d weeks away %v", hour, across[hour], weeks, row)
					}
				}
				if compared < 160 {
					t.Errorf("only %d hours were compared", compared)
				}
			}
		})
	}
}
