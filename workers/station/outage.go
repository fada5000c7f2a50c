package station

import (
	"math"
	"slices"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
)

// Outages say when a station's chargers are out of service.
type Outages struct {
	betweenFailures, toRepair units.Time
	patience                  units.Time
	schedule                  []plannedOutage
}

type plannedOutage struct {
	from, until units.Time
	// chargers is how many chargers are out of service, counted from the first, or 0 for all.
	chargers int
}

// Health is whether a charger works.
type Health struct {
	// Down says that the charger is out of service, by a failure or a planned outage that began at Since.
	Down  bool
	Since units.Time
	// Failed says that the charger has a random failure. FlipsAt is when Failed next changes.
	Failed  bool
	FlipsAt units.Time
	Draws   engine.Stream
}

// NewOutages returns a manifest's outages, or nil for none.
func NewOutages(spec *v1alpha1.Outages) *Outages {
	if spec == nil {
		return nil
	}
	o := &Outages{betweenFailures: spec.MeanTimeBetweenFailures.Value(), toRepair: spec.MeanTimeToRepair.Value(), patience: spec.WaitForRepair.Value()}
	for _, outage := range spec.Schedule {
		from := outage.Start.Value()
		o.schedule = append(o.schedule, plannedOutage{from, from + outage.Duration.Value(), int(outage.Chargers)})
	}
	return o
}

// initialHealth starts a charger in its steady state, so that uptime needs no warm-up.
func (c *Config) initialHealth(charger int) Health {
	o := c.Outages
	if o == nil || o.betweenFailures == 0 {
		return Health{FlipsAt: units.Never}
	}
	h := Health{Draws: c.Key.At(int64(charger)).Stream()}
	h.Failed = engine.Below(&h.Draws, o.betweenFailures+o.toRepair) < o.toRepair
	h.FlipsAt = o.lasts(&h)
	return h
}

func (o *Outages) lasts(h *Health) units.Time {
	mean := o.betweenFailures
	if h.Failed {
		mean = o.toRepair
	}
	return 1 + units.Time(float64(mean)*h.Draws.Exponential())
}

func (s *Station) applyOutages() {
	o := s.config.Outages
	if o == nil {
		return
	}
	someGivenUp := false
	for i := range s.Chargers {
		c := &s.Chargers[i]
		h := &c.Health
		for h.FlipsAt <= s.Clock {
			h.Failed = !h.Failed
			h.FlipsAt += o.lasts(h)
		}
		if !h.Down {
			h.Since = s.Clock
		}
		h.Down = h.Failed || o.backAt(i, s.Clock) > s.Clock
		someGivenUp = someGivenUp || s.givenUp(i)
		if h.Down && !c.Visit.Parked && (c.Phase == Connecting || c.Phase == Charging) {
			s.join(&s.Queue, 0, &c.Visit)
			c.Phase, c.Wants, c.Gets = Idle, 0, 0
		}
	}
	if s.env.SlotUnit > 0 {
		s.revokeLostSlots()
	} else if someGivenUp && (s.broken() || s.config.Hardware.Chargers != nil || s.config.Fastest() > slices.Min(s.config.Powers)) {
		s.dismiss(math.MaxInt, s.hasNoUsableCharger, s.giveUp)
	}
}

// giveUp sends off a driver who will not wait for a repair or for the morning. A driver who had begun to charge is cut short.
func (s *Station) giveUp(v *fleet.Visit) {
	if v.PluggedIn == fleet.None {
		s.depart(v, metrics.Unserved)
	} else {
		s.depart(v, metrics.CutShort)
	}
}

// givenUp says that a charger has been out for longer than drivers wait, or will be by the schedule.
func (s *Station) givenUp(charger int) bool {
	h, o := &s.Chargers[charger].Health, s.config.Outages
	return o != nil && h.Down && (s.Clock >= h.Since+o.patience || o.backAt(charger, s.Clock) > h.Since+o.patience)
}

// outUntilAfter says that a charger is out of service, and is not known to be back by a time. Only a planned outage has
// a known end.
func (s *Station) outUntilAfter(charger int, t units.Time) bool {
	if !s.Chargers[charger].Health.Down {
		return false
	}
	back := s.config.Outages.backAt(charger, s.Clock)
	return back == s.Clock || back > t
}

// hasNoUsableCharger says that every charger that suits a driver, if any does, is out for longer than drivers wait.
func (s *Station) hasNoUsableCharger(v *fleet.Visit) bool {
	for i := range s.Chargers {
		if !s.givenUp(i) && s.suits(v, i) {
			return false
		}
	}
	return true
}

// backAt returns the first time from t on at which the charger is in no planned outage.
func (o *Outages) backAt(charger int, t units.Time) units.Time {
	for {
		at := slices.IndexFunc(o.schedule, func(p plannedOutage) bool {
			return p.from <= t && t < p.until && (p.chargers == 0 || charger < p.chargers)
		})
		if at < 0 {
			return t
		}
		t = o.schedule[at].until
	}
}

// Working returns how many chargers are expected to work at a time, going by the schedule and the rate of failures.
func (c *Config) Working(t units.Time) (count int) {
	o := c.Outages
	for i := range c.Powers {
		if o == nil || o.backAt(i, t) == t {
			count++
		}
	}
	if o == nil || o.betweenFailures == 0 {
		return count
	}
	return int(math.Round(float64(count) * float64(o.betweenFailures) / float64(o.betweenFailures+o.toRepair)))
}

// broken says whether no charger works.
func (s *Station) broken() bool {
	for i := range s.Chargers {
		if !s.Chargers[i].Health.Down {
			return false
		}
	}
	return true
}

func (s *Station) nextOutageChange() units.Time {
	next := units.Never
	if s.config.Outages == nil {
		return next
	}
	for i := range s.Chargers {
		h := &s.Chargers[i].Health
		next = min(next, h.FlipsAt)
		if givesUp := h.Since + s.config.Outages.patience; h.Down && givesUp > s.Clock && len(s.Queue)+len(s.Awaiting) > 0 {
			next = min(next, givesUp)
		}
	}
	for _, outage := range s.config.Outages.schedule {
		for _, edge := range []units.Time{outage.from, outage.until} {
			if edge > s.Clock {
				next = min(next, edge)
			}
		}
	}
	return next
}
