package relay

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/roads"
)

const side = 3 * units.Kilometre

func town(t *testing.T, relays v1alpha1.Relays) (*city.City, []city.Track) {
	spec := (&v1alpha1.Model{
		Duration: "2h", Map: v1alpha1.Map{Grid: &v1alpha1.Grid{Width: "3km", Height: "3km", Block: "200m"}},
		Districts:   v1alpha1.Districts{Count: 4},
		Stations:    []v1alpha1.StationGroup{{Count: new(int32(1)), Chargers: []v1alpha1.Chargers{{Count: 1, Power: "1kW"}}}},
		Information: v1alpha1.Information{Mode: v1alpha1.RelayCached, Relays: &relays},
	}).WithDefaults()
	c, err := prepare.New(nil, nil).City(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	tracks, _ := Tracks(spec, c, fleet.NewNavigator(c, 0, false), math.MaxInt)
	return c, tracks
}

// positionAt follows a track the slow way. Before its start and after its end it is nowhere.
func positionAt(track city.Track, t units.Time) (x, y float64) {
	for i := 1; i < len(track); i++ {
		if a, b := track[i-1], track[i]; a.Time <= t && t <= b.Time && a.Time < b.Time {
			part := float64(t-a.Time) / float64(b.Time-a.Time)
			return float64(a.Point.X) + part*float64(b.Point.X-a.Point.X), float64(a.Point.Y) + part*float64(b.Point.Y-a.Point.Y)
		}
	}
	return math.NaN(), math.NaN()
}

func wander(random *rand.Rand, from units.Time) city.Track {
	var track city.Track
	var at roads.Point
	for i := range 2 + random.IntN(6) {
		if i == 0 || random.IntN(4) > 0 { // Otherwise it stands still.
			at = roads.Point{X: units.Length(random.Int64N(int64(side))), Y: units.Length(random.Int64N(int64(side)))}
		}
		track = append(track, city.Waypoint{Time: from, Point: at})
		from += units.Time(20_000 + random.Int64N(300_000))
	}
	return track
}

func TestEncountersAgreeWithAStepper(t *testing.T) {
	const step = 100 * units.Millisecond
	c, buses := town(t, v1alpha1.Relays{RoadsideUnitsPerRoute: 1, Buses: v1alpha1.Buses{Routes: 2, Stop: &v1alpha1.DurationRange{Min: "0s", Max: "2m"}}})
	met := 0
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 0))
		relays := append(slices.Clip(buses), wander(random, 0), wander(random, 5*units.Minute))
		reach := units.Length(50+random.IntN(900)) * units.Metre
		vehicle := wander(random, units.Time(random.IntN(600_000))+units.Time(seed%2)*Period)
		found := NewIndex(relays, reach, c.Graph, 2*Period).Encounters(vehicle, 2*Period, nil)
		met += len(found)
		for at := vehicle[0].Time; at <= vehicle[len(vehicle)-1].Time; at += step {
			x, y := positionAt(vehicle, at)
			for relay, track := range relays {
				relayX, relayY := positionAt(track, at%Period)
				margin := float64(reach) - math.Hypot(x-relayX, y-relayY)
				inRange := slices.ContainsFunc(found, func(e Encounter) bool { return int(e.Relay) == relay && e.From <= at && at <= e.Until })
				if inRange != (margin >= 0) && !(math.Abs(margin) < 1e-3) {
					t.Fatalf("seed %d: at %d ms relay %d is %v cm within reach, but the encounters are %v", seed, at, relay, margin, found)
				}
			}
		}
	}
	if met < 100 {
		t.Errorf("only %d encounters", met)
	}
}

func TestBusesKeepToTheirSpeedsAndStreets(t *testing.T) {
	_, tracks := town(t, v1alpha1.Relays{Buses: v1alpha1.Buses{
		Routes: 8, PerRoute: new(int32(3)), Speed: &v1alpha1.SpeedRange{Min: "7m/s", Max: "10m/s"}, Stop: &v1alpha1.DurationRange{Min: "10s", Max: "60s"},
	}})
	if len(tracks) != 24 {
		t.Fatalf("%d buses", len(tracks))
	}
	for bus, track := range tracks {
		if track[0].Time != 0 || track[len(track)-1].Time < 2*units.Hour {
			t.Errorf("bus %d runs from %v to %v", bus, track[0], track[len(track)-1])
		}
		for i := 1; i < len(track)-1; i++ {
			a, b := track[i-1], track[i]
			speed := a.Point.Distance(b.Point).Metres() / (b.Time - a.Time).Seconds()
			stands := a.Point == b.Point && b.Time-a.Time <= units.Minute
			if !stands && (speed < 6.99 || speed > 10.01 || a.Point.X != b.Point.X && a.Point.Y != b.Point.Y) {
				t.Fatalf("bus %d goes from %v to %v", bus, a, b)
			}
		}
	}
}

func TestGeneratedRoutesServeTheirDistricts(t *testing.T) {
	c, _ := town(t, v1alpha1.Relays{Buses: v1alpha1.Buses{Routes: 1}})
	for r, want := range [][]int{{0}, {1}, {2}, {3}, {0, 1}, {0, 2}, {0, 3}, {0, 1, 2, 3}} {
		var served []int
		for _, stop := range generatedRoutes(c, 8, 1)[r] {
			served = append(served, int(c.Districts.OfNode[stop]))
		}
		if slices.Sort(served); !slices.Equal(slices.Compact(served), want) {
			t.Errorf("route %d does not serve districts %v", r, want)
		}
	}
}
