package station

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/slots"
)

// Station is the state of one station.
type Station struct {
	// Clock is the time up to which the flows are integrated.
	Clock units.Time
	// Due is the next time at which the station changes by itself. Settle must be called then.
	Due units.Time
	// News is the next such time that calls for a new bulletin. A step along a charging curve does not, unless it frees
	// power for other vehicles, since the last bulletin allowed for it.
	News units.Time
	// Closed says that the station is outside its opening hours.
	Closed   bool
	Chargers []Charger
	// Reach is a high-water mark: the chargers from this index on are idle, unbound and in service, so loops skip them.
	Reach int
	// Queue holds the drivers who are ready to charge, in order of arrival. Drivers whose charger failed are at its head.
	Queue []fleet.Visit
	// Awaiting holds the drivers at a lot whose provider is still on the way, soonest first.
	Awaiting []fleet.Visit
	// Deadlines holds the sorted deadlines of the drivers in Queue and Awaiting, so that no event has to scan a long queue.
	Deadlines []units.Time
	// Plugs counts the sessions begun, which orders them.
	Plugs int64

	Bookings Bookings
	Site     Site
	Outlook  Outlook
	Record   Record

	config *Config
	env    *Env
	// These caches and buffers only make the station faster, and are not saved in a checkpoint.
	queueBuffer []fleet.Visit
	fastPath    *fastPath
	projection  projection
}

// Charger is the state of one charger or converter.
type Charger struct {
	Phase Phase
	// Until is the end of a phase that lasts a set time, and Done when Overstaying began.
	Until, Done units.Time
	Plug        int64
	// Wants is the power that the vehicle would take now, and Gets what it is given.
	Wants, Gets units.Power
	// Asks is what the charger would draw to supply Wants, within its device's power. Draws is what it does draw.
	Asks, Draws units.Power
	// Metered is the time up to which Visit's energy is up to date. Only the fast path uses it: see Streamline.
	Metered units.Time
	Health  Health
	Binding Binding

	// Visit is large, so it comes after the fields that every event reads.
	Visit    fleet.Visit
	Calendar slots.Calendar
	// SlotEnded is the end of the last slot that was taken up.
	SlotEnded units.Time
}

// Phase is what a charger is doing.
type Phase uint8

// The phases of a charger.
const (
	Idle Phase = iota
	Connecting
	Charging
	Overstaying
)

// New returns a station at the start of a run. It must be attached, and then settled at time 0.
func New(config *Config) Station {
	s := Station{Chargers: make([]Charger, len(config.Powers))}
	for i := range s.Chargers {
		s.Chargers[i].Health = config.initialHealth(i)
	}
	if config.Outages != nil {
		s.Reach = len(s.Chargers)
	}
	if config.Supply != nil {
		s.Site.Level = config.Supply.Battery.Initial
		s.Record.Hours = make([]HourRecord, 24)
	}
	return s
}

// Attach gives a new or restored station its configuration and context, which a checkpoint does not hold.
func (s *Station) Attach(config *Config, env *Env) { s.config, s.env = config, env }

func (s *Station) inUse() []Charger { return s.Chargers[:s.Reach] }

// Settle brings the station to a time, and applies all that is due by then.
func (s *Station) Settle(now units.Time) {
	s.catchUp(now)
	s.plan()
}

// Close brings the station's records to the end of the run, at which nothing more happens.
func (s *Station) Close(end units.Time) {
	s.advance(end)
	s.judgeUnfinished()
	for v := range s.Visits() {
		s.Record.countStop(s.env, v, metrics.InProgress, end)
	}
}

func (s *Station) catchUp(now units.Time) {
	s.advance(now)
	s.applyOpeningHours()
	if s.fastPath != nil {
		s.progressDue()
	} else {
		for i := range s.inUse() {
			s.progress(i)
		}
		s.applyOutages()
		s.releaseBindings()
	}
	s.Bookings.expire(now)
	for len(s.Awaiting) > 0 && s.Awaiting[0].Partner.Arrives <= now {
		s.Queue, s.Awaiting = append(s.Queue, s.Awaiting[0]), s.Awaiting[1:]
		s.Outlook.Joined++
	}
	s.dismissOverdue()
	s.finishLoads()
	s.serveQueue()
}

// plan shares out the power, and finds when the station is next due.
func (s *Station) plan() {
	if s.fastPath == nil {
		s.allocate()
	}
	_, hoursChange := s.env.Hours(s.config, s.Clock)
	s.Due = min(s.nextOutageChange(), s.nextLoadDone(), hoursChange)
	for s.config.Outages == nil && s.Reach > 0 && s.vacant(s.Reach-1) {
		s.Reach--
	}
	change, nextStep, active := s.nextOnChargers()
	s.Due, active = min(s.Due, change), active || len(s.Queue)+len(s.Site.Loading) > 0
	if supply := s.config.Supply; supply != nil && (active || supply.Pooled) { // An idle site outside a pool catches up with its profiles when it is next used.
		s.Due = min(s.Due, s.Site.Flow.Until)
	}
	if len(s.Awaiting) > 0 {
		s.Due = min(s.Due, s.Awaiting[0].Partner.Arrives)
	}
	if len(s.Deadlines) > 0 {
		s.Due = min(s.Due, s.Deadlines[0])
	}
	if s.env.SlotUnit > 0 {
		for v := range s.waiting() {
			if v.SlotStart > s.Clock {
				s.Due = min(s.Due, v.SlotStart)
			}
		}
	}
	s.News, s.Due = s.Due, min(s.Due, nextStep)
	if s.config.Supply != nil || s.config.Hardware.Devices != nil { // The step frees power for others.
		s.News = s.Due
	}
}

// nextOnChargers returns the first change of a session or a binding, the first step of a curve, and whether any charger is in use.
func (s *Station) nextOnChargers() (change, step units.Time, active bool) {
	change, step = units.Never, units.Never
	if s.fastPath != nil {
		for i := range s.fastPath.times[:s.Reach] {
			change, step = min(change, s.fastPath.times[i].change), min(step, s.fastPath.times[i].step)
		}
		return change, step, s.fastPath.busy > 0
	}
	for i := range s.inUse() {
		c := &s.Chargers[i]
		if c.Binding.Held {
			change = min(change, c.Binding.Until)
		}
		if c.Phase != Idle {
			ownChange, ownStep := s.nextSessionChange(i)
			change, step, active = min(change, ownChange), min(step, ownStep), true
		}
	}
	return change, step, active
}
