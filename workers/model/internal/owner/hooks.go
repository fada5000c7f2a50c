package owner

import (
	"errors"
	"slices"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/world"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
	"chargesim.dev/chargesim/workers/selection"
	"chargesim.dev/chargesim/workers/station"
)

// Hooks are the functions through which the model calls a scheme. A scheme sets only the hooks that it needs.
type Hooks struct {
	// Steers is called when a vehicle has planned its next leg, and may change the leg. Stays is called next if the leg
	// begins with a stay, and returns true if the scheme takes the vehicle for that stay. The leg is then planned again
	// when the vehicle drives on.
	Steers func(p *Port, f *fleet.Fleet, driver int64, v *fleet.Vehicle, leg *fleet.Leg)
	Stays  func(p *Port, f *fleet.Fleet, driver int64, v *fleet.Vehicle, leg *fleet.Leg) bool
	// Drives is called for each leg that a vehicle drives, and must send no message. Appears is called for each new
	// driver of a stream.
	Drives  func(p *Port, v *fleet.Vehicle, leg *fleet.Leg)
	Appears func(p *Port, v *fleet.Visit)
	// Route is called before a request goes to a controller, and returns true if the scheme takes the request instead.
	Route func(p *Port, v *fleet.Visit, at units.Time) bool
	// Offer may add to a driver's candidates, which are the nearest plug-in stations. It must keep them sorted, nearest
	// first.
	Offer func(p *Port, v *fleet.Visit, depart units.Time, candidates []selection.Candidate) []selection.Candidate
	// Inform replaces live information: it sets the candidates' bulletins, and returns false if the chooser knows
	// nothing. At most one scheme may set it.
	Inform func(d Decision) bool
	// Decide replaces the controller's choosing a station and sending the driver there. At most one scheme may set it.
	Decide func(d Decision)
	// Turns is called when a driver sets off for a candidate. It is called with nil when the driver gives up on a
	// station, or the request ends.
	Turns func(p *Port, v *fleet.Visit, towards *selection.Candidate)
	// Return is called when a vehicle is to drive on after its request, and returns true if the scheme takes the
	// vehicle instead of its owner.
	Return func(p *Port, v *fleet.Visit, at units.Time) bool
	// Watch is called after each change to a station, with the drivers and storage vehicles that have left it.
	Watch func(p *Port, id int32, happened *station.Env)
	// Remains is called for each driver who is at a station when the run ends, and must send no message.
	Remains func(p *Port, v *fleet.Visit)
	// Report adds the scheme's metrics and tables to a result.
	Report func(b *accounting.Builder)
}

// Wiring is a world with its schemes.
type Wiring struct {
	*world.World

	schemes  []Hooks
	inform   func(Decision) bool
	decide   func(Decision)
	kinds    []kind
	planners []func() Planner
	scratch  []func() scratchSpace

	posting, streamsTaken bool
	boardMemory           units.Time
	// stopsEarly says that a scheme may stop a vehicle before its charge falls to the driver's threshold.
	stopsEarly bool
	// opening has each station's bulletin at time 0, or is nil where nobody reads bulletins.
	opening []*station.Bulletin
}

// Scheme sets itself up in a world, and returns its hooks. It returns nil where the manifest does not use it.
type Scheme func(w *Wiring) (*Hooks, error)

// Wire joins schemes to a world, in order.
func Wire(w *world.World, schemes []Scheme) (*Wiring, error) {
	wiring := &Wiring{World: w, kinds: slices.Clone(plainKinds), posting: w.Policy.Informed}
	for _, join := range schemes {
		hooks, err := join(wiring)
		if err != nil {
			return nil, err
		}
		if hooks == nil {
			continue
		}
		if hooks.Inform != nil && wiring.inform != nil || hooks.Decide != nil && wiring.decide != nil {
			return nil, errors.New("two schemes claim the same part of a decision")
		}
		if hooks.Inform != nil {
			wiring.inform = hooks.Inform
		}
		if hooks.Decide != nil {
			wiring.decide = hooks.Decide
		}
		wiring.stopsEarly = wiring.stopsEarly || hooks.Steers != nil || hooks.Stays != nil
		wiring.schemes = append(wiring.schemes, *hooks)
	}
	if w.Policy.Promise != selection.Nothing && wiring.decide == nil {
		return nil, invalid.Field("spec.selection.policy", "no scheme keeps the promises of %s: choose another policy", w.Spec.Selection.Policy)
	}
	if wiring.posting {
		wiring.opening = w.OpeningBulletins()
	}
	return wiring, nil
}

// ReadBoard makes the stations post bulletins, whatever the policy.
func (w *Wiring) ReadBoard() { w.posting = true }

// ReadsNearby says that only the controllers that may list a station among a driver's candidates need its bulletins. A
// driver's last resort may lie further off. But the driver then has no other choice, so that station's bulletin matters
// only if outages or a site limit can change its power.
func (w *Wiring) ReadsNearby(c *station.Config) bool {
	return c.Outages == nil && c.Supply == nil && w.inform == nil && len(w.planners) == 0 &&
		(w.Policy.Promise == selection.Nothing || w.Policy.Promise == selection.Reservation)
}

// KeepBulletins makes the board keep each station's past bulletins for at least a span of time.
func (w *Wiring) KeepBulletins(span units.Time) { w.boardMemory = max(w.boardMemory, span) }

// TakeStreams stops the streams of arrivals from sending their drivers. It is for a planner that draws the drivers
// itself.
func (w *Wiring) TakeStreams() { w.streamsTaken = true }

// Report lets every scheme add to a result.
func (w *Wiring) Report(b *accounting.Builder) {
	for i := range w.schemes {
		if report := w.schemes[i].Report; report != nil {
			report(b)
		}
	}
}

func (p *Port) steers(f *fleet.Fleet, driver int64, v *fleet.Vehicle, leg *fleet.Leg) {
	for i := range p.wiring.schemes {
		if steer := p.wiring.schemes[i].Steers; steer != nil {
			steer(p, f, driver, v, leg)
		}
	}
}

func (p *Port) stays(f *fleet.Fleet, driver int64, v *fleet.Vehicle, leg *fleet.Leg) bool {
	for i := range p.wiring.schemes {
		if take := p.wiring.schemes[i].Stays; take != nil && leg.Intent.Fresh && take(p, f, driver, v, leg) {
			return true
		}
	}
	return false
}

func (p *Port) drives(v *fleet.Vehicle, leg *fleet.Leg) {
	for i := range p.wiring.schemes {
		if follow := p.wiring.schemes[i].Drives; follow != nil {
			follow(p, v, leg)
		}
	}
}

func (p *Port) appears(v *fleet.Visit) {
	for i := range p.wiring.schemes {
		if follow := p.wiring.schemes[i].Appears; follow != nil {
			follow(p, v)
		}
	}
}

func (p *Port) routed(v *fleet.Visit, at units.Time) bool {
	for i := range p.wiring.schemes {
		if route := p.wiring.schemes[i].Route; route != nil && route(p, v, at) {
			return true
		}
	}
	return false
}

func (p *Port) offered(v *fleet.Visit, depart units.Time, candidates []selection.Candidate) []selection.Candidate {
	for i := range p.wiring.schemes {
		if offer := p.wiring.schemes[i].Offer; offer != nil {
			candidates = offer(p, v, depart, candidates)
		}
	}
	return candidates
}

func (p *Port) turns(v *fleet.Visit, towards *selection.Candidate) {
	for i := range p.wiring.schemes {
		if follow := p.wiring.schemes[i].Turns; follow != nil {
			follow(p, v, towards)
		}
	}
}

func (p *Port) returned(v *fleet.Visit, at units.Time) bool {
	for i := range p.wiring.schemes {
		if take := p.wiring.schemes[i].Return; take != nil && take(p, v, at) {
			return true
		}
	}
	return false
}

func (p *Port) watch(id int32) {
	for i := range p.wiring.schemes {
		if watch := p.wiring.schemes[i].Watch; watch != nil {
			watch(p, id, &p.env)
		}
	}
}

func (p *Port) remains(v *fleet.Visit) {
	for i := range p.wiring.schemes {
		if follow := p.wiring.schemes[i].Remains; follow != nil {
			follow(p, v)
		}
	}
}
