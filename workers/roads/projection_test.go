package roads_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"chargesim.dev/chargesim/workers/roads"
)

// The eastings and northings come from PROJ 9.1.1.
func TestUTMMatchesPROJ(t *testing.T) {
	for _, c := range []struct {
		zone                  string
		lon, lat, east, north float64
	}{
		{"33N", 13.54, 52.43, 400736.132, 5809868.307},
		{"18N", -73.95, 40.81, 588560.437, 4518195.983},
		{"22S", -51.2, -30.05, 480720.120, 6675657.371},
		{"50N", 118.78, 32.06, 668032.823, 3548472.020},
		{"32N", 15, 54, 893074.496, 6000198.161},
		{"60S", -179.5, -17, 872744.844, 8117113.385},
		{"33N", 15.6, 78.2, 513696.945, 8680760.053},
	} {
		projection := must(roads.ParseUTMZone(c.zone))
		p := projection.Project(c.lon, c.lat)
		if math.Abs(p.X.Metres()-c.east) > 0.011 || math.Abs(p.Y.Metres()-c.north) > 0.011 {
			t.Errorf("%+v projects to %v", c, p)
		}
		if lon, lat := projection.Unproject(p); math.Abs(lon-c.lon) > 3e-7 || math.Abs(lat-c.lat) > 1e-7 {
			t.Errorf("%+v comes back as %v, %v", c, lon, lat)
		}
	}
	for _, zone := range []string{"", "33", "0N", "61S", "33U", "33NN", "N"} {
		if _, err := roads.ParseUTMZone(zone); err == nil {
			t.Errorf("%q passes as a zone", zone)
		}
	}
}

func TestLocalProjectionKeepsDistancesAndKeepsFarPlacesAway(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		west, south := 359*random.Float64()-180, 140*random.Float64()-70
		projection := roads.LocalProjection(west, south, west+1, south+1)
		a, b := orb.Point{west, south}, orb.Point{west + random.Float64(), south + 0.01 + random.Float64()}
		// The tolerance is the difference between orb's sphere and the ellipsoid.
		got, want := projection.Project(b[0], b[1]).Distance(roads.Point{}).Metres(), geo.DistanceHaversine(a, b)
		if math.Abs(got/want-1) > 0.007 {
			t.Fatalf("%v to %v is %v m, want %v", a, b, got, want)
		}
		far := orb.Point{360*random.Float64() - 180, 180*random.Float64() - 90}
		if geo.DistanceHaversine(a, far) > 1e6 && projection.Project(far[0], far[1]).Distance(roads.Point{}).Metres() < 9e5 {
			t.Fatalf("%v lands near a map at %v", far, a)
		}
	}
}
