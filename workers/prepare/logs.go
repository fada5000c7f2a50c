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
		field := item("spec.sessions", i)
		log, err := j.readLog(field, &j.spec.Sessions[i])
		if err != nil {
			return err
		}
		j.logs = append(j.logs, log)
		j.warn(field+".from", log.Lines()...)
	}
	return nil
}

func (j *job) readLog(field string, spec *v1alpha1.Sessions) (*sessionLog, error) {
	options := sessionfile.Options{DateOrder: spec.DateOrder, TimeZone: j.spec.TimeZone}
	if spec.Columns != nil {
		options.Columns = *spec.Columns
	}
	fileKey := keyOf("log", j.hashes[&spec.From], options)
	wanted := sessionfile.Selection{FirstDay: spec.FirstDay, LastDay: spec.LastDay, MaxStay: spec.MaxStay.Value()}
	key := keyOf("kept", fileKey, wanted)
	return cached(j, key, func() (*sessionLog, int, error) {
		whole, err := cached(j, fileKey, func() (*sessionfile.Log, int, error) {
			log, err := parse(j, field+".from", &spec.From, func(data []byte) (*sessionfile.Log, error) { return sessionfile.Read(data, options) })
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
			return nil, 0, invalid.Field(field, "%s: %w", &spec.From, err)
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
func (j *job) resolveLogs() (err error) {
	if j.logs == nil {
		return nil
	}
	// A group's stations are next to each other.
	firsts, counts := make([]int, len(j.logs)), make([]int, len(j.logs))
	for i, spec := range j.spec.Sessions {
		group := slices.IndexFunc(j.spec.Stations, func(g v1alpha1.StationGroup) bool { return g.Name == spec.Station })
		byGroup := func(s city.Station, group int) int { return cmp.Compare(s.Group, group) }
		firsts[i], _ = slices.BinarySearchFunc(j.city.Stations, group, byGroup)
		end, _ := slices.BinarySearchFunc(j.city.Stations, group+1, byGroup)
		field := item("spec.sessions", i) + ".station"
		if counts[i] = end - firsts[i]; counts[i] == 0 {
			return invalid.Field(field, "%q has no station for the sessions: give it a count of at least 1", spec.Station)
		}
		if sites := len(j.sitesOf(spec.Station)); sites < counts[i] {
			j.warn(field, fmt.Sprintf("only %d of the %d stations get sessions, since each site of the log goes to one: "+
				"to deal out its chargers, name their column in columns.site", sites, counts[i]))
		} else if sites > counts[i] {
			j.warn(field, fmt.Sprintf("the log's sites share stations, %d to %d: set fromLog for a station at each", sites, counts[i]))
		}
	}
	key := keyOf("sessions", j.logKeys(), j.city.Calendar.Date, j.spec.StartTime, firsts, counts)
	j.city.Logs, err = cached(j, key, func() (logs []demand.Log, bytes int, err error) {
		for i, origin := range j.origins(j.firstDay(), j.spec.StartTime.Value()) {
			logs = append(logs, j.logs[i].inRun(j.firstDay(), origin, j.sitesOf(j.spec.Sessions[i].Station), firsts[i], counts[i]))
			bytes += bytesPerSession * len(logs[i].Sessions)
		}
		return logs, bytes, nil
	})
	return err
}

// inRun converts a log to the run's time, which starts at origin. The group's sites, which must be sorted, are assigned
// to its stations round-robin.
func (l *sessionLog) inRun(firstDay sessionfile.Day, origin units.Time, sites []string, firstStation, stations int) demand.Log {
	stationOf := make([]int32, len(l.Sites))
	for i, name := range l.Sites {
		turn, _ := slices.BinarySearch(sites, name)
		stationOf[i] = int32(firstStation + turn%stations)
	}
	sessions := make([]demand.Session, len(l.Sessions))
	for i, s := range l.Sessions {
		sessions[i] = demand.Session{Start: s.At - origin, Stay: s.Stay, Energy: s.Energy, Clock: s.Clock, Day: int32(s.Day - firstDay), Station: stationOf[s.Site]}
	}
	slices.SortStableFunc(sessions, func(a, b demand.Session) int {
		return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.Stay, b.Stay), cmp.Compare(a.Station, b.Station), cmp.Compare(a.Energy, b.Energy))
	})
	return demand.Log{
		Sessions: sessions, FirstDay: int32(l.FirstDay - firstDay), LastDay: int32(l.LastDay - firstDay),
		FirstWhole: l.FirstWhole, LastWhole: l.LastWhole,
	}
}
