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
	schedule                  []plannedOutage
}

type plannedOutage struct {
	from, until units.Time
	// chargers is how many it takes, from the first; 0 for all.
	chargers int
}

// Health is whether a charger works.
type Health struct {
	// Down is a failure or a planned outage.
	Down bool
	// Failed lasts until FlipsAt, and so does its absence.
	Failed  bool
	FlipsAt units.Time
	Draws   engine.Stream
}

// NewOutages returns a manifest's outages, or nil for none.
func NewOutages(spec *v1alpha1.Outages) *Outages {
	if spec == nil {
		return nil
	}
	o := &Outages{betweenFailures: spec.MeanTimeBetweenFailures.Value(), toRepair: spec.MeanTimeToRepair.Value()}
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
	for i := range s.Chargers {
		c := &s.Chargers[i]
		h := &c.Health
		for h.FlipsAt <= s.Clock {
			h.Failed = !h.Failed
			h.FlipsAt += o.lasts(h)
		}
		h.Down = h.Failed || slices.ContainsFunc(o.schedule, func(p plannedOutage) bool {
			return p.from <= s.Clock && s.Clock < p.until && (p.chargers == 0 || i < p.chargers)
		})
		if h.Down && (c.Phase == Connecting || c.Phase == Charging) {
			s.join(&s.Queue, 0, &c.Visit)
			c.Phase, c.Wants, c.Gets = Idle, 0, 0
		}
	}
	// A slot is of no use on a broken charger, nor a place in the queue of a broken station.
	broken := s.broken()
	if broken || s.env.SlotUnit > 0 {
		s.dismiss(math.MaxInt, func(v *fleet.Visit) bool {
			lost := broken || v.SlotStart <= s.Clock && s.Chargers[v.Charger].Health.Down
			if lost && v.SlotEnd > 0 {
				s.revokeSlot(v)
			}
			return lost
		}, metrics.Unserved)
	}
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
		next = min(next, s.Chargers[i].Health.FlipsAt)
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
