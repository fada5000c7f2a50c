package v2v

import (
	"math/rand/v2"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/roads"
)

func TestMatchIsTheNearestFreeProviderAtItsTruePosition(t *testing.T) {
	for seed, count := range []int32{1, 3, 40, 600} {
		spec := (&v1alpha1.Model{
			Duration: "9h", Map: v1alpha1.Map{Grid: &v1alpha1.Grid{Width: "9km", Height: "4km", Block: "250m"}},
			Fleets:   []v1alpha1.Fleet{{Count: count, Provider: &v1alpha1.Provider{}, Pause: &v1alpha1.DurationRange{Min: "0s", Max: "5m"}}},
			Stations: []v1alpha1.StationGroup{{Count: new(int32(1)), Chargers: []v1alpha1.Chargers{{Count: 1, Power: "1kW"}}}},
		}).WithDefaults()
		c, err := prepare.New(nil, nil).City(t.Context(), spec)
		if err != nil {
			t.Fatal(err)
		}
		f, err := fleet.New(spec, 0, c)
		if err != nil {
			t.Fatal(err)
		}
		random, navigator := rand.New(rand.NewPCG(uint64(seed), 0)), fleet.NewNavigator(c, 0, false)
		pool := &Pool{Providers: make([]Provider, count)}
		pool.Attach(navigator)
		for i := range pool.Providers {
			p := &pool.Providers[i]
			p.Driver, p.Vehicle = int64(i), f.Place(int64(i))
			p.Leg = f.Plan(&p.Vehicle, p.Driver, navigator)
		}
		for now := units.Time(0); now < 2*units.Hour; now += units.Time(random.IntN(10_000)) {
			driver := roads.Point{X: units.Length(random.IntN(900_000)), Y: units.Length(random.IntN(400_000))}
			want, least := int32(fleet.None), units.Length(0)
			for number := range count {
				p := &pool.Providers[number]
				moved := p.Leg.Arrive <= now
				for ; p.Leg.Arrive <= now; p.Leg = f.Plan(&p.Vehicle, p.Driver, navigator) {
					f.Complete(&p.Vehicle, &p.Leg)
				}
				if moved && p.Free || !p.Free && random.IntN(20) == 0 {
					pool.Roam(now, number)
				}
				if !p.Free {
					continue
				}
				if distance := driver.Distance(p.Position(now)); want == fleet.None || distance < least {
					want, least = number, distance
				}
			}
			got := pool.Match(now, []roads.Point{driver})[0]
			if got != want {
				t.Fatalf("%d providers at %d ms: matched %d, but %d is nearest", count, now, got, want)
			}
			if got == fleet.None {
				continue
			}
			at := pool.Providers[got].Position(now)
			turn := pool.Take(now, got, f).Drive
			if ahead := at.Distance(navigator.Point(turn.From)); ahead > 250*units.Metre ||
				(turn.Depart-now-ahead.At(50*units.KilometrePerHour))/10 != 0 {
				t.Fatalf("a provider at %v at %d ms turns as %+v", at, now, turn)
			}
		}
	}
}
