package prepare

import (
	"cmp"
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/sessionfile"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/timeline"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

const bytesPerSession = 48

// sessionLog is the part of a session log that the manifest selects.
type sessionLog struct {
	*sessionfile.Log
	key string
	// firstKept is the day of the first session, and used says which sites still have any.
	firstKept sessionfile.Day
	used      []bool
}

func (j *job) readLogs() error {
	for i := range j.spec.Sessions {
		spec, field := &j.spec.Sessions[i], item("spec.sessions", i)
		log, err := j.readLog(field, &spec.From, spec.Columns, sessionfile.Options{DateOrder: spec.DateOrder, FileTimeZone: spec.TimeZone},
			sessionfile.Selection{FirstDay: spec.FirstDay, LastDay: spec.LastDay, MaxStay: spec.MaxStay.Value()})
		if err != nil {
			return err
		}
		j.logs = append(j.logs, log)
		j.warn(field+".from", log.Lines()...)
	}
	return nil
}

// readLog reads the wanted part of a log. It adds the columns, which may be nil, and the city's zone to the options.
func (j *job) readLog(field string, from *v1alpha1.Source, columns *v1alpha1.SessionColumns, options sessionfile.Options, wanted sessionfile.Selection) (*sessionLog, error) {
	if options.TimeZone = j.spec.TimeZone; columns != nil {
		options.Columns = *columns
	}
	fileKey := keyOf("log", j.hashes[from], options)
	key := keyOf("kept", fileKey, wanted)
	return cached(j, key, func() (*sessionLog, int, error) {
		whole, err := cached(j, fileKey, func() (*sessionfile.Log, int, error) {
			log, err := parse(j, field+".from", from, func(data []byte) (*sessionfile.Log, error) { return sessionfile.Read(data, options) })
			if err != nil {
				return nil, 0, err
			}
			return log, bytesPerSession * len(log.Sessions), nil
		})
		if err != nil {
			return nil, 0, err
		}
		part, err := whole.Select(wanted)
		if err != nil {
			return nil, 0, invalid.Field(field, "%s: %w", from, err)
		}
		log := &sessionLog{part, key, part.LastDay, make([]bool, len(part.Sites))}
		for _, s := range part.Sessions {
			log.firstKept, log.used[s.Site] = min(log.firstKept, s.Day), true
		}
		return log, bytesPerSession * len(part.Sessions), nil
	})
}

// logKeys returns each log's station group and cache key, for use in other cache keys.
func (j *job) logKeys() (keys []string) {
	for i, log := range j.logs {
		keys = append(keys, j.spec.Sessions[i].Station, log.key)
	}
	return keys
}

// sitesOf returns the sites of all logs of a group, in order. Logs that name the same site share it.
func (j *job) sitesOf(group string) (sites []string) {
	for i, log := range j.logs {
		for site, name := range log.Sites {
			if j.spec.Sessions[i].Station == group && log.used[site] {
				sites = append(sites, name)
			}
		}
	}
	slices.Sort(sites)
	return slices.Compact(sites)
}

// origins converts a local day and time of day to the time scale of each log.
func (j *job) origins(day sessionfile.Day, timeOfDay units.Time) []units.Time {
	logs := make([]*sessionfile.Log, len(j.logs))
	for i, log := range j.logs {
		logs[i] = log.Log
	}
	return sessionfile.Origins(logs, day, timeOfDay)
}

func (j *job) firstDay() sessionfile.Day {
	return sessionfile.DayOf(v1alpha1.Date(j.city.Calendar.Date))
}

// resolveLogs gives each session its station, and its time in the run.
func (j *job) resolveLogs() error {
	if j.logs == nil {
		return nil
	}
	for i, origin := range j.origins(j.firstDay(), j.spec.StartTime.Value()) {
		spec, field := &j.spec.Sessions[i], item("spec.sessions", i)
		// A group's stations are next to each other.
		group := slices.IndexFunc(j.spec.Stations, func(g v1alpha1.StationGroup) bool { return g.Name == spec.Station })
		byGroup := func(s city.Station, group int) int { return cmp.Compare(s.Group, group) }
		first, _ := slices.BinarySearchFunc(j.city.Stations, group, byGroup)
		end, _ := slices.BinarySearchFunc(j.city.Stations, group+1, byGroup)
		if first == end {
			return invalid.Field(field+".station", "%q has no station for the sessions: give it a count of at least 1", spec.Station)
		}
		sites := j.joinSites(&j.spec.Stations[group], j.city.Stations[first:end])
		key := keyOf("sessions", j.logs[i].key, j.city.Calendar.Date, origin, first, sites.names, sites.stations, sites.byCharger)
		log, err := cached(j, key, func() (demand.Log, int, error) {
			return j.logs[i].inRun(j.firstDay(), origin, sites, first), bytesPerSession * len(j.logs[i].Sessions), nil
		})
		if err != nil {
			return err
		}
		j.city.Logs = append(j.city.Logs, log)
		j.warn(field+".station", sites.notes...)
		j.listSpans(field, j.logs[i].spans(spec.Mode, j.run))
		if spec.Mode == v1alpha1.Replay {
			j.checkClock(field, &log)
		}
	}
	return nil
}

// spans returns the days of a log that a run uses. A replay keeps their dates, and so may use none.
func (l *sessionLog) spans(mode v1alpha1.SessionMode, run wallclock.Run) []city.Span {
	from, until, basis := l.FirstDay.Midnight(), (l.LastDay + 1).Midnight(), "days drawn by weekday"
	if start := run.Midnight + run.StartTime; mode == v1alpha1.Replay {
		from, until, basis = max(from, start), min(until, run.Midnight+run.Clock(run.Duration)), timeline.OwnDates.String()
	}
	if from >= until {
		return nil
	}
	return []city.Span{{From: wallclock.Format(from), Until: wallclock.Format(until), Basis: basis}}
}

// checkClock warns if a run has no zone, and so keeps its clock while that of a replayed log changes.
func (j *job) checkClock(field string, log *demand.Log) {
	if j.run.Zone.Known() {
		return
	}
	for _, s := range log.Sessions {
		if s.Start >= 0 && s.Start < j.run.Duration && s.Clock != j.run.TimeOfDay(s.Start) {
			j.warn(field, fmt.Sprintf("the log's clocks have changed by %s, but the run's do not, so opening hours, prices and "+
				"the results by time of day are off by that change from then on: set spec.timeZone", j.firstDay()+sessionfile.Day(s.Day)))
			return
		}
	}
}

// inRun converts a log to the run's time, which starts at origin.
func (l *sessionLog) inRun(firstDay sessionfile.Day, origin units.Time, sites *siteStations, firstStation int) demand.Log {
	stationOf, sessions := sites.stationsOf(l), make([]demand.Session, len(l.Sessions))
	for i := range l.Sessions {
		s := &l.Sessions[i]
		sessions[i] = demand.Session{
			Start: s.At - origin, Stay: s.Stay, Energy: s.Energy, Clock: s.Clock, Day: int32(s.Day - firstDay), Station: int32(firstStation + stationOf(s)),
		}
	}
	slices.SortStableFunc(sessions, func(a, b demand.Session) int {
		return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.Stay, b.Stay), cmp.Compare(a.Station, b.Station), cmp.Compare(a.Energy, b.Energy))
	})
	return demand.Log{
		Sessions: sessions, FirstDay: int32(l.FirstDay - firstDay), LastDay: int32(l.LastDay - firstDay),
		FirstWhole: l.FirstWhole, LastWhole: l.LastWhole,
	}
}
