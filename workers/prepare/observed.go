package prepare

import (
	"fmt"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/sessionfile"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/internal/demand"
)

// This file reads the logs that a run is compared with, and chooses the days and stations to compare.

func (j *job) resolveObserved() error {
	for i := range j.spec.Observed {
		spec, field := &j.spec.Observed[i], item("spec.observed", i)
		log, err := j.readLog(field, &spec.From, spec.Columns, sessionfile.Options{DateOrder: spec.DateOrder, FileTimeZone: spec.TimeZone},
			sessionfile.Selection{FirstDay: spec.FirstDay, LastDay: spec.LastDay, MaxStay: spec.MaxStay.Value()})
		if err != nil {
			return err
		}
		// Energy is not compared, so a log needs none.
		j.warn(field+".from", slices.DeleteFunc(slices.Clone(log.Lines()), func(line string) bool { return strings.HasPrefix(line, "the log has no energy") })...)
		origin := j.firstDay()
		if j.city.Calendar.Date == "" {
			origin = log.FirstDay + sessionfile.Day(j.city.Calendar.Weekday-log.FirstDay.Weekday())
		}
		observed, sites := j.joinObserved(spec, log)
		j.warn(field+".station", sites.notes...)
		kept, err := cached(j, keyOf("observed", log.key, origin, sites.names, sites.stations, sites.byCharger), func() (laid[demand.Log], int, error) {
			kept := log.observedAt(sites, origin)
			return kept, bytesPerSession * len(kept.value.Sessions), nil
		})
		if err != nil {
			return err
		}
		days := use(j, field, kept)
		observed.Sessions, observed.FirstDay, observed.LastDay = days.Sessions, days.FirstDay, days.LastDay
		j.city.Observed = append(j.city.Observed, observed)
	}
	return nil
}

// leftOut stands for the station of a site that joins none.
const leftOut = -1

// observedAt returns the sessions of a log's whole days at the sites that have a station. Days count from origin.
func (l *sessionLog) observedAt(sites *siteStations, origin sessionfile.Day) (kept laid[demand.Log]) {
	first, last, notes := l.wholeDays()
	kept.value, kept.notes = demand.Log{FirstDay: int32(first - origin), LastDay: int32(last - origin)}, notes
	stationOf := sites.stationsOf(l)
	for i := range l.Sessions {
		s := &l.Sessions[i]
		if station := stationOf(s); station != leftOut && s.Day >= first && s.Day <= last {
			kept.value.Sessions = append(kept.value.Sessions, demand.Session{Stay: s.Stay, Clock: s.Clock, Day: int32(s.Day - origin), Station: int32(station)})
		}
	}
	return kept
}

// wholeDays returns a log's days without a first or last day that may be partial. Such a day is taken as whole if the
// manifest names it, or if its sessions begin about as early, or as late, as on the median day between the two.
func (l *sessionLog) wholeDays() (first, last sessionfile.Day, notes []string) {
	const slack = units.Hour
	first, last = l.FirstDay, l.LastDay
	if last-first < 2 {
		if !l.FirstWhole || !l.LastWhole {
			notes = append(notes, "the log has too few days to show whether they are whole, so they are taken to be: set firstDay and lastDay if they are")
		}
		return first, last, notes
	}
	// These are the times from midnight to a day's first session, and from its last session to the next midnight.
	before, after := map[sessionfile.Day]units.Time{}, map[sessionfile.Day]units.Time{}
	for _, s := range l.Sessions {
		if _, seen := before[s.Day]; !seen {
			before[s.Day] = s.Clock
		}
		after[s.Day] = units.Day - s.Clock
	}
	partial := func(day sessionfile.Day, quiet map[sessionfile.Day]units.Time) bool {
		var usual []units.Time
		for other, span := range quiet {
			if other != l.FirstDay && other != l.LastDay {
				usual = append(usual, span)
			}
		}
		slices.Sort(usual)
		return usual != nil && quiet[day] > usual[len(usual)/2]+slack
	}
	if !l.FirstWhole && partial(first, before) {
		notes = append(notes, fmt.Sprintf("the log's first day, %s, begins later than its others, so it is left out as partial: set firstDay to keep it", first))
		first++
	}
	if !l.LastWhole && partial(last, after) {
		notes = append(notes, fmt.Sprintf("the log's last day, %s, ends earlier than its others, so it is left out as partial: set lastDay to keep it", last))
		last--
	}
	return first, last, notes
}

// coveredStations returns the plug-in stations of a group, or of all groups if it is "", with their positions in the
// city. A station that is not from a list is labelled with its name, or with that of its site in a log.
func (j *job) coveredStations(name string) (stations []city.Station, ids []int32) {
	var logged []string
	for id, s := range j.city.Stations {
		group := &j.spec.Stations[s.Group]
		if group.Kind == v1alpha1.Lot || name != "" && group.Name != name {
			continue
		}
		if group.FromLog != nil {
			if len(logged) == 0 {
				logged = j.sitesOf(group.Name)
			}
			s.Name, logged = logged[0], logged[1:]
		}
		if s.Labels == nil {
			s.Labels = []city.Label{{Text: s.Name}}
		}
		stations, ids = append(stations, s), append(ids, int32(id))
	}
	return stations, ids
}

// joinObserved returns the stations to compare, and the position among them of each site's station.
func (j *job) joinObserved(spec *v1alpha1.Observed, log *sessionLog) (observed demand.Observed, sites *siteStations) {
	stations, ids := j.coveredStations(spec.Station)
	// A site with no session on the chosen days stays in, since its station then has none.
	sites = &siteStations{names: log.Sites}
	match := sites.matchLabels(stations, log.Headings, spec.Columns, func() []string { return chargersIn([]*sessionLog{log}) })
	if len(match.stations) == 0 {
		if slices.Equal(log.Sites, []string{""}) {
			sites.note("the log names no sites, so only the totals are compared: to compare stations, name their column in columns.site")
		} else {
			sites.note("no station on the map has the name or id of a site of the log, so only the totals are compared, those of all its sites: "+
				"name the column that has the stations' names or ids in columns.site, or choose rows with where; the sites are %s", table.Some(log.Sites))
		}
		sites.stations = make([]int, len(sites.names))
		return demand.Observed{Stations: [][]int32{ids}}, sites
	}

	// The log could have named a station if it names another of the same group by a column that both have.
	type column struct {
		group   int
		heading string
	}
	joined, columns := map[int]bool{}, map[column]bool{}
	for name, i := range match.stations {
		joined[i], columns[column{stations[i].Group, match.headings[name]}] = true, true
	}
	observed.ByStation = true
	positions := map[int]int{}
	var unused, unknown []string
	for i, s := range stations {
		if first, twin := match.twins[i]; twin && !joined[i] {
			observed.Stations[positions[first]] = append(observed.Stations[positions[first]], ids[i])
			continue
		}
		name := j.city.Stations[ids[i]].Name
		if !slices.ContainsFunc(s.Labels, func(l city.Label) bool { return columns[column{s.Group, l.Heading}] && joinKey(l.Text) != "" }) {
			unknown = append(unknown, name)
			continue
		}
		if !joined[i] {
			unused = append(unused, name)
		}
		positions[i], observed.Stations = len(observed.Stations), append(observed.Stations, []int32{ids[i]})
	}
	var unmatched []string
	for _, name := range sites.names {
		position := leftOut
		if i, found := match.stations[name]; found {
			position = positions[i]
		} else {
			unmatched = append(unmatched, name)
		}
		sites.stations = append(sites.stations, position)
	}
	if unmatched != nil {
		sites.note("%d of the log's %d sites join no station on the map, and are left out: %s", len(unmatched), len(sites.names), table.Some(unmatched))
	}
	if match.ambiguous != nil {
		sites.note("several stations have the name or id of each of these sites, and are compared as one: %s", table.Some(match.ambiguous))
	}
	if unused != nil {
		sites.note("stations that the log never names count as unused in it: %d (%s); if it does not cover them, give them another entry in stations", len(unused), table.Some(unused))
	}
	if unknown != nil {
		sites.note("stations that have no name or id of the log's kind are left out: %d (%s)", len(unknown), table.Some(unknown))
	}
	return observed, sites
}
