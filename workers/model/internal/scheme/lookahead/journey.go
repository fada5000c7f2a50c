package lookahead

import (
	"cmp"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/hardware"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/roads"
)

// journey is the rest of a trip, for a driver who holds some energy at its start.
type journey struct {
	port    *owner.Port
	fleet   *fleet.Fleet
	buffers *buffers
	lots    *world.StationIndex

	drive  fleet.Drive
	to     roads.Node
	length units.Length
	held   units.Energy
	// needs is the least energy with which the driver must arrive, in order to reach a charger afterwards. wants is the
	// greater of that energy and the driver's reserve.
	needs, wants units.Energy
}

// candidates returns the stations on which the driver plans. A lot may have no provider, so lots count only if no
// plug-in station fits the vehicle.
func (j *journey) candidates(wish hardware.Wish) *world.StationIndex {
	if index := j.port.Serving(j.fleet.Number, wish); len(index.IDs) > 0 || wish == hardware.FastCharger {
		return index
	}
	return j.lots
}

// toChargerAfter returns the energy to drive from the trip's end to the nearest charger, plus the margin. It returns 0
// if no station fits the vehicle.
func (j *journey) toChargerAfter() units.Energy {
	const tried, mostRemembered = 3, 1 << 20
	p, f, b, onward := j.port, j.fleet, j.buffers, j.drive
	index := j.candidates(hardware.AnyCharger)
	if len(index.IDs) == 0 {
		return 0
	}
	onward.From = j.to
	key := refuge{index, j.to, int32(p.Navigator.Roads(onward))}
	least, known := b.refuges[key]
	if !known {
		least, b.nearby = units.Length(units.Never), index.Nearest(p.Navigator.Point(j.to), tried, b.nearby)
		for _, id := range b.nearby {
			least = min(least, p.Navigator.Cost(onward, p.Stations[id].Node).Length)
		}
		if b.refuges == nil || len(b.refuges) > mostRemembered {
			b.refuges = map[refuge]units.Length{}
		}
		b.refuges[key] = least
	}
	return f.Uses(least) + units.Part(f.Battery, margin)
}

// refuge is the cache key for the length of the drive from a node to the nearest station of an index.
type refuge struct {
	index *world.StationIndex
	from  roads.Node
	roads int32
}

// How a trip would end after one stop, best first.
const (
	arrivesWell = iota
	arrives
	stopsAgain
)

// stop is a station at which a driver could charge.
type stop struct {
	node        roads.Node
	wish        hardware.Wish
	way, onward roads.Cost
	tier        int
	// safe says that the driver reaches the station with the margin left. gainsAtTarget says that the stop is useful
	// even if the driver charges only to the usual target.
	safe, gainsAtTarget bool
}

// better compares two stops: first by how the trip would end, and then by whether they are safe. Of two stops after
// which the driver arrives well, it prefers the shorter total driving time. Otherwise it prefers the stop nearer to the
// trip's end.
func (s *stop) better(than *stop) bool {
	quicker := 0
	if s.tier == arrivesWell {
		quicker = cmp.Compare((s.way.Time+s.onward.Time+units.Second)/units.Minute, (than.way.Time+than.onward.Time+units.Second)/units.Minute)
	}
	if s.tier == than.tier && s.safe != than.safe {
		return s.safe
	}
	return cmp.Or(cmp.Compare(s.tier, than.tier), quicker, cmp.Compare(s.onward.Length, than.onward.Length)) < 0
}

// nextStop returns the best stop among the stations near the route. If there is none and the driver must charge, it
// also tries the stations in every direction from the start.
func (j *journey) nextStop(wish hardware.Wish, must bool) (best stop, found bool) {
	const near, allAround = 6, 256
	p, b := j.port, j.buffers
	index := j.candidates(wish)
	b.stations = b.stations[:0]
	look := func(node roads.Node, count int) {
		b.nearby = index.Nearest(p.Navigator.Point(node), count, b.nearby)
		b.stations = append(b.stations, b.nearby...)
	}
	look(j.drive.From, near)
	look(j.to, near)
	if reach := min(units.Length(j.held/j.fleet.PerCentimetre), j.length); reach > owner.PlannedDetour {
		for _, percent := range []units.Length{100, 85, 70, 50, 25} {
			passed, _ := p.Navigator.Passing(j.drive, j.to, reach*percent/100)
			look(passed.Node, near)
		}
	}
	if best, found = j.bestOf(b.stations, wish); found || !must {
		return best, found
	}
	look(j.drive.From, allAround)
	return j.bestOf(b.stations, wish)
}

func (j *journey) bestOf(stations []int32, wish hardware.Wish) (best stop, found bool) {
	slices.Sort(stations)
	for _, id := range slices.Compact(stations) {
		if s, useful := j.weigh(j.port.Stations[id].Node); useful && (!found || s.better(&best)) {
			best, found = s, true
		}
	}
	best.wish = wish
	return best, found
}

// weigh rates a stop at a node, and says whether the stop is in reach and useful. A useful stop leaves more energy at
// the trip's end than no stop would, so planning stop by stop cannot go round in circles.
func (j *journey) weigh(node roads.Node) (s stop, useful bool) {
	f, onward := j.fleet, j.drive
	s = stop{node: node, way: j.port.Navigator.Cost(j.drive, node)}
	there, inHand := j.held-f.Uses(s.way.Length), units.Part(f.Battery, margin)
	if there < 0 {
		return s, false
	}
	onward.From = node
	s.onward, s.safe = j.port.Navigator.Cost(onward, j.to), there >= inHand
	without, usual, full := j.held-f.Uses(j.length), f.Target-f.Uses(s.onward.Length), f.Battery-f.Uses(s.onward.Length)
	gains := func(with units.Energy) bool { return with >= without+inHand || without < 0 && with >= 0 }
	switch {
	case usual >= j.wants:
		s.tier = arrivesWell
	case full >= 0:
		s.tier = arrives
	default:
		s.tier = stopsAgain
	}
	s.gainsAtTarget = gains(usual)
	// Only a driver who could not otherwise go on charges past the usual target.
	return s, s.gainsAtTarget || without < j.needs && s.tier != arrivesWell && gains(full)
}
