package station

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/hardware"
	"chargesim.dev/chargesim/workers/internal/money"
	"chargesim.dev/chargesim/workers/internal/schedule"
)

// allocate gives each vehicle its power.
func (s *Station) allocate() {
	chargers := s.inUse()
	for i := range chargers {
		c := &chargers[i]
		if c.Health.Down || s.Closed { // A parked car stays plugged in.
			c.Wants = 0
		}
		c.Gets, c.Asks, c.Draws = c.Wants, c.Wants, c.Wants
	}
	equipment := &s.config.Hardware
	if s.config.Supply == nil && equipment.Chargers == nil && equipment.Devices == nil {
		return
	}
	for i := 0; equipment.Chargers != nil && i < len(chargers); i++ {
		c := &chargers[i]
		c.Asks = equipment.Chargers[i].Draws(c.Wants)
		c.Draws = c.Asks
	}
	for _, device := range equipment.Devices {
		s.shareDevice(device)
	}
	if s.config.Supply != nil {
		s.shareSupply()
	}
	for i := range chargers {
		c := &chargers[i]
		c.Gets = min(c.Wants, s.config.charger(i).Delivers(c.Draws))
	}
}

// sessions returns a session for each charger in [from, to) that asks for power. With timed, each also has the charging
// time that it still needs. The slice is valid until the next call.
func (s *Station) sessions(from, to int, timed bool) []schedule.Session {
	sessions := s.env.sessions[:0]
	for i := from; i < min(to, s.Reach); i++ {
		c := &s.Chargers[i]
		if c.Asks == 0 {
			continue
		}
		session := schedule.Session{Charger: i, Order: c.Plug, Asks: c.Asks, Gets: c.Asks, Deadline: units.Never}
		if s.env.ownDeadline(&c.Visit) != units.Never { // A time limit is no reason to keep a waiting driver longer.
			session.Deadline = s.env.deadline(&c.Visit)
		}
		if s.env.SlotUnit > 0 { // The slots' lengths assume that chargers are served in order: see Config.Assures.
			session.Order = int64(i)
		}
		if timed && c.Visit.Leaves == 0 && session.Deadline != units.Never { // A driver with no fixed departure must go at closing time.
			_, closes := s.env.Hours(s.config, s.Clock)
			session.Deadline = min(session.Deadline, closes)
		}
		if timed {
			class := s.env.Classes[c.Visit.Class]
			session.Needs = class.ChargeTime(s.sharedPower(i), c.Visit.Energy, c.Visit.Target) - class.PlugTime
		}
		sessions = append(sessions, session)
	}
	s.env.sessions = sessions
	return sessions
}

// sharedPower returns what a charger offers its vehicle, within its present share of its device.
func (s *Station) sharedPower(charger int) units.Power {
	c := &s.Chargers[charger]
	if shared := s.config.charger(charger).Delivers(c.Asks); shared > 0 && shared < c.Wants {
		return shared
	}
	return s.offers(&c.Visit, charger)
}

func (s *Station) shareDevice(device hardware.Device) {
	sessions := s.sessions(device.From, device.To, false)
	schedule.ShareEvenly(sessions, device.Power)
	for _, session := range sessions {
		c := &s.Chargers[session.Charger]
		c.Asks, c.Draws = session.Gets, session.Gets
	}
}

// shareSupply serves the chargers by the site's schedule, and storage vehicles last.
func (s *Station) shareSupply() {
	if s.crawls() {
		s.halt()
		return
	}
	supply, site, holds := s.config.Supply, &s.Site, units.Never
	rule := supply.schedule()
	sessions := s.sessions(0, len(s.Chargers), rule.Timed)
	if rule.Hold != nil && len(sessions) > 0 {
		holds = rule.Hold(s.Clock, sessions, scheduleView{s})
	}
	var drivers, storage units.Power
	for i := range sessions {
		sessions[i].Gets = sessions[i].Asks
		drivers += sessions[i].Asks
	}
	for i := range site.Loading {
		load := &site.Loading[i]
		load.Gets = min(load.Wants, units.Power(load.Lacking))
		storage += load.Gets
	}
	site.Reserve = s.batteryReserve()
	if supply.Pooled {
		free := site.Stores
		free.Granted = Unlimited
		site.Seeks = supply.dispatch(s.Clock, &free, drivers).Grid
	}
	site.Flow = supply.dispatch(s.Clock, &site.Stores, drivers+storage)
	if site.Flow.Served < drivers {
		holds = min(holds, rule.Share(s.Clock, sessions, site.Flow.Served))
	}
	site.Flow.Until = min(site.Flow.Until, holds)
	left := site.Flow.Served
	for _, session := range sessions {
		s.Chargers[session.Charger].Draws = session.Gets
		left -= session.Gets
	}
	for i := range site.Loading {
		load := &site.Loading[i]
		load.Gets = min(load.Gets, left)
		left -= load.Gets
	}
}

func (s *Supply) schedule() *schedule.Schedule {
	if s.Schedule == nil {
		return schedule.Schedules[v1alpha1.FirstCome]
	}
	return s.Schedule
}

// scheduleView gives a schedule the station's future power and prices.
type scheduleView struct{ *Station }

func (o scheduleView) Ahead(t units.Time) (units.Power, money.Amount, units.Time) {
	supply := o.config.Supply
	price, until := supply.Prices.At(t)
	open, changes := o.env.Hours(o.config, t)
	switch until = min(until, changes); {
	case !open:
		return 0, price, until
	case !supply.Controlled:
		return Unlimited, price, until
	}
	c := supply.At(t)
	if supply.Pooled { // The other stations may want the rest.
		pool, _ := supply.DistrictLimit.At(t)
		c.Limit = min(c.Limit, units.Part(pool, supply.DistrictShare))
	}
	return max(0, c.Limit+c.Solar-c.BaseLoad), price, min(until, c.Until)
}

func (o scheduleView) MayGiveMore() bool {
	supply, site := o.config.Supply, &o.Site
	return supply.Pooled || site.Stock > 0 || supply.Battery.Usable(site.Level, site.Recovering) > 0
}
