package inputs_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
	_ "time/tzdata" // The machine may have no zones of its own.

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/model/modeltest"
	"chargesim.dev/chargesim/workers/prepare"
)

// writing is one way in which a publisher might write a series.
type writing struct {
	*rand.Rand
	// clock is that of the file's times.
	clock *time.Location
	step  time.Duration
	ends  bool

	title    []string
	headings []string
	cells    []func(at time.Time, value float64) string
	// obscure is set if the file says something in words that no reader can be expected to know.
	obscure bool
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func (w *writing) column(heading string, cell func(at time.Time, value float64) string) {
	w.headings, w.cells = append(w.headings, heading), append(w.cells, cell)
}

func (w *writing) constant(heading, cell string) {
	w.column(heading, func(time.Time, float64) string { return cell })
}

// writeTimes adds the columns of times, and states their zone unless it is the city's.
func (w *writing) writeTimes(city *time.Location) {
	zone := ""
	if w.clock != city {
		zone = w.clock.String()
	}
	stamp := func(layout string) func(time.Time, float64) string {
		return func(at time.Time, _ float64) string {
			if w.ends {
				at = at.Add(w.step)
			}
			return at.In(w.clock).Format(layout)
		}
	}
	heading := pick(w.Rand, "time", "Start", "Datum von", "datetime_beginning", "Horodate")
	if w.ends = w.IntN(3) == 0; w.ends {
		heading = pick(w.Rand, "Interval Ending", "period_end", "Zeit bis", "Trading Interval End", "Fin", "Koniec")
		w.obscure = heading == "Koniec"
	}
	layout := pick(w.Rand, "2006-01-02 15:04", "02.01.2006\u00a015:04:05", "01/02/2006 3:04 PM", "200601021504", "2 Jan 2006 15:04")
	day := func(at time.Time, _ float64) string { return at.In(w.clock).Format("2006-01-02") }
	switch w.IntN(7) {
	case 0:
		w.column(heading, stamp(time.RFC3339))
		return
	case 1:
		w.column(heading+" time", func(at time.Time, _ float64) string {
			return fmt.Sprint(at.Add(map[bool]time.Duration{true: w.step}[w.ends]).Unix())
		})
		return
	case 2:
		w.obscure = false
		w.column("Date", day)
		w.column(map[bool]string{true: "Hour", false: "Period"}[w.step == time.Hour], func(at time.Time, _ float64) string {
			year, month, date := at.In(w.clock).Date()
			return fmt.Sprint(int64(1 + at.Sub(time.Date(year, month, date, 0, 0, 0, 0, w.clock))/w.step))
		})
	case 3:
		w.obscure = false
		w.column("MTU", func(at time.Time, _ float64) string {
			return at.In(w.clock).Format("02.01.2006 15:04\u00a0-\u00a0") + at.Add(w.step).In(w.clock).Format("02.01.2006 15:04")
		})
	case 4:
		w.column("Date", stamp("2006/01/02"))
		w.column(heading, stamp("15:04"))
	default:
		w.column(heading, stamp(layout))
	}
	if zone == "" {
		return
	}
	switch w.IntN(7) {
	case 0, 1:
		w.title = append(w.title, "All times are in "+zone)
	case 2, 3:
		w.constant(pick(w.Rand, "Zeitzone", "time_zone"), zone)
	case 4:
		w.headings[len(w.headings)-1] += " (Zulu)"
		w.obscure = true
	default:
		w.headings[len(w.headings)-1] += " (" + zone + ")"
	}
}

// spelling is a unit, with the size of a written 1.
type spelling struct {
	text    string
	size    float64
	obscure bool
}

func (w *writing) writeValues(unit spelling) {
	heading := "Value"
	switch w.IntN(4) {
	case 0:
		w.title = append(w.title, "Unit: "+unit.text)
	case 1:
		defer w.constant("unit", unit.text)
	default:
		heading += " (" + unit.text + ")"
	}
	w.obscure = w.obscure || unit.obscure
	w.column(heading, func(_ time.Time, value float64) string { return fmt.Sprintf("%.7f", value/unit.size) })
}

func (w *writing) text(from time.Time, values []float64) string {
	var rows []string
	for i, value := range values {
		var cells []string
		for _, cell := range w.cells {
			cells = append(cells, cell(from.Add(time.Duration(i)*w.step), value))
		}
		rows = append(rows, strings.Join(cells, ";"))
	}
	if w.IntN(4) == 0 {
		slices.Reverse(rows)
	}
	return strings.Join(slices.Concat(w.title, []string{strings.Join(w.headings, ";")}, rows), "\n") + "\n"
}

// TestOneSeriesInAnyWritingIsReadAlikeOrNoted writes prices, carbon and load around changes of the clocks.
func TestOneSeriesInAnyWritingIsReadAlikeOrNoted(t *testing.T) {
	load := func(name string) *time.Location {
		zone, err := time.LoadLocation(name)
		inputtest.Must(t, err)
		return zone
	}
	berlin, chicago, london := load("Europe/Berlin"), load("America/Chicago"), load("Europe/London")
	plain := modeltest.Spec(t, `{duration: 2d, map: {grid: {width: 1km, height: 1km, block: 500m}},
		arrivals: [{name: a, rate: 1/h, energy: {mean: 1kWh}}], stations: [{name: s, count: 1, chargers: [{count: 1, power: 11kW}]}]}`)
	for seed := range uint64(1500) {
		random := rand.New(rand.NewPCG(seed, 5))
		city := pick(random, berlin, chicago, london)
		w := &writing{Rand: random, step: pick(random, time.Hour, 30*time.Minute, 15*time.Minute),
			clock: pick(random, city, city, time.UTC, berlin, chicago, time.FixedZone("UTC+10", 10*3600))}
		date := pick(random, "2024-03-30", "2024-10-26", "2025-03-08", "2024-11-02", "2024-07-15")
		start, _ := time.ParseInLocation(time.DateOnly, date, city)
		from, _ := time.ParseInLocation(time.DateOnly, date, w.clock)
		from = from.AddDate(0, 0, -2)
		values := make([]float64, from.AddDate(0, 0, 7).Sub(from)/w.step)
		for i := range values {
			values[i] = float64(1 + random.IntN(400))
		}
		w.writeTimes(city)
		spec := plain.DeepCopy()
		spec.StartDate, spec.TimeZone = v1alpha1.Date(date), city.String()
		file, order := &v1alpha1.Source{File: "series.csv"}, v1alpha1.DateOrder("")
		if strings.Count(w.cells[0](from, 0), "/") == 2 {
			order = v1alpha1.MonthFirst
		}
		kind := random.IntN(3)
		switch kind {
		case 0: // The values are money for a MWh.
			w.writeValues(pick(random, spelling{"EUR/MWh", 1, false}, spelling{"$/kWh", 1000, false}, spelling{"cts €/kWh", 10, false},
				spelling{"öre/kWh", 10, false}, spelling{"centimes\u00a0€/kWh", 10, false}, spelling{"kopecks/kWh", 10, true}, spelling{"1000 EUR/MWh", 1000, true}))
			spec.Tariff = &v1alpha1.Tariff{Energy: &v1alpha1.PerEnergy{From: file, DateOrder: order}}
		case 1: // They are grams for a kWh.
			w.writeValues(pick(random, spelling{"gCO2eq/kWh", 1, false}, spelling{"kg/kWh", 1000, false}, spelling{"tCO2/MWh", 1000, false},
				spelling{"lbs/MWh", 0.45359237, false}, spelling{"oz/kWh", 28.35, true}))
			spec.Carbon = &v1alpha1.PerEnergy{From: file, DateOrder: order}
		default: // They are kW.
			unit := pick(random, spelling{"kW", 1, false}, spelling{"MW", 1000, false}, spelling{"kWh", 1 / w.step.Hours(), false}, spelling{"Wh", 0.001 / w.step.Hours(), false})
			w.writeValues(unit)
			spec.Stations[0].Site = &v1alpha1.Site{BaseLoad: &v1alpha1.PowerProfile{ProfileFile: v1alpha1.ProfileFile{From: file, DateOrder: order}, Unit: unit.text}}
		}
		text := w.text(from, values)
		head := strings.Join(strings.SplitN(text, "\n", 6)[:5], "\n")
		c, err := prepare.New(func(context.Context, v1alpha1.Source) ([]byte, error) { return []byte(text), nil }, nil).City(t.Context(), spec)
		if err != nil {
			if !w.obscure || !strings.Contains(err.Error(), "set ") && !strings.Contains(err.Error(), "no rows have a time") {
				t.Errorf("seed %d in %s: %v\n%s", seed, city, err, head)
			}
			continue
		}
		for at := time.Duration(0); at < 48*time.Hour; at += w.step {
			var got float64
			switch now := units.Time(at.Milliseconds()); kind {
			case 0:
				price, _ := c.Rates.Tariff.Energy.At(now)
				got = float64(price) / 1e3
			case 1:
				grams, _ := c.Rates.Carbon.At(now)
				got = float64(grams) / 1e6
			default:
				power, _ := c.Sites[0].BaseLoad.At(now)
				got = power.Kilowatts()
			}
			noted := slices.ContainsFunc(c.Warnings, func(w string) bool {
				return strings.Contains(w, "is not understood") || strings.Contains(w, "names no ")
			})
			if want := values[start.Add(at).Sub(from)/w.step]; math.Abs(got-want) > 0.01 && (!w.obscure || !noted) {
				t.Errorf("seed %d in %s from %s: %v after %v, want %v, with %q\n%s", seed, city, date, got, at, want, c.Warnings, head)
				break
			}
		}
	}
}
