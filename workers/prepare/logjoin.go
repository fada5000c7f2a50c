package prepare

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/sessionfile"
	"chargesim.dev/chargesim/workers/input/table"
)

// This file gives each site of a group's logs one of the group's stations.

// siteStations says where the sessions of a group's logs take place.
type siteStations struct {
	// names are those of the sites, or with byCharger of the chargers, in order. stations has a position in the group for each.
	names     []string
	stations  []int
	byCharger bool
	notes     []string
}

// stationsOf returns a function that gives the position in the group of the station of a log's session.
func (g *siteStations) stationsOf(log *sessionLog) func(*sessionfile.Session) int {
	find := func(name string) int {
		// A name that is not found has no session left.
		i, _ := slices.BinarySearch(g.names, name)
		return g.stations[min(i, len(g.stations)-1)]
	}
	var stations []int
	if !g.byCharger {
		for _, name := range log.Sites {
			stations = append(stations, find(name))
		}
		return func(s *sessionfile.Session) int { return stations[s.Site] }
	}
	// The outlet of a session that names none is -1.
	stations = append(stations, find(""))
	for _, outlet := range log.Outlets {
		stations = append(stations, find(outlet.Charger))
	}
	return func(s *sessionfile.Session) int { return stations[s.Outlet+1] }
}

// joinSites matches sites to listed stations by name or id. Generated stations have neither, and take the sites in turn.
func (j *job) joinSites(group *v1alpha1.StationGroup, stations []city.Station) *siteStations {
	g := &siteStations{names: j.sitesOf(group.Name)}
	var match matching
	if group.From != nil || group.FromMap != nil {
		first := slices.IndexFunc(j.spec.Sessions, func(s v1alpha1.Sessions) bool { return s.Station == group.Name })
		match = g.matchLabels(stations, j.logs[first].Headings, j.spec.Sessions[first].Columns, func() []string { return chargersIn(j.logsOf(group.Name)) })
		if match.ambiguous != nil {
			g.note("several stations have the name or id of each of these sites, and the first in the list gets the sessions: %s", table.Some(match.ambiguous))
		}
	}
	var free []int
	for i := range stations {
		if !match.claimed[i] {
			free = append(free, i)
		}
	}
	among := "the stations that no other site has"
	if len(match.stations) == 0 {
		among = "the stations"
	} else if free == nil {
		among = "all the stations"
		for i := range stations {
			free = append(free, i)
		}
	}
	var unmatched []string
	for _, name := range g.names {
		station, found := match.stations[name]
		if !found {
			station, unmatched = free[len(unmatched)%len(free)], append(unmatched, name)
		}
		g.stations = append(g.stations, station)
	}
	if listed := match.stations != nil; listed && unmatched != nil && len(stations) > 1 && !slices.Equal(g.names, []string{""}) {
		g.note("no listed station on the map has the name or id of %d of the log's %d sites, which are dealt out in turn among %s: %s; "+
			"name the column that has the list's names or ids in columns.site", len(unmatched), len(g.names), among, table.Some(unmatched))
	}
	g.noteUneven(len(stations), len(match.stations) > 0)
	return g
}

// matchLabels looks the sites up among the stations' labels. If the chargers are found and the sites are not, the
// chargers take the sites' place, unless the manifest names the column of sites.
func (g *siteStations) matchLabels(stations []city.Station, headings sessionfile.Headings, columns *v1alpha1.SessionColumns, listChargers func() []string) matching {
	labels := indexLabels(stations)
	match := labels.match(g.names, headings.Site)
	if 2*len(match.stations) < len(g.names) && (columns == nil || columns.Site == "") {
		chargers := listChargers()
		if m := labels.match(chargers, headings.Charger); 2*len(m.stations) > len(chargers) {
			g.names, g.byCharger, match = chargers, true, m
			g.note("the list has most of the log's chargers and few of its sites, so each charger in %.40q counts as a site: set columns.site to change that", headings.Charger)
		}
	}
	return match
}

func (g *siteStations) note(format string, arguments ...any) {
	g.notes = append(g.notes, fmt.Sprintf(format, arguments...))
}

// noteUneven warns of stations that get no site, or several.
func (g *siteStations) noteUneven(stations int, matched bool) {
	switch used := len(slices.Compact(slices.Sorted(slices.Values(g.stations)))); {
	case matched && used < stations:
		g.note("only %d of the %d stations get sessions, since the log has none at the others", used, stations)
	case matched:
	case len(g.names) < stations:
		g.note("only %d of the %d stations get sessions, since each site of the log goes to one: "+
			"to deal out its chargers, name their column in columns.site", len(g.names), stations)
	case len(g.names) > stations:
		g.note("the log's sites share stations, %d to %d: set fromLog for a station at each", len(g.names), stations)
	}
}

// logsOf returns the logs whose sessions take place at a group's stations.
func (j *job) logsOf(group string) (logs []*sessionLog) {
	for i, log := range j.logs {
		if j.spec.Sessions[i].Station == group {
			logs = append(logs, log)
		}
	}
	return logs
}

// chargersIn returns the chargers that have sessions in some logs, in order, with "" for the sessions that
// name none. It returns nil if a name recurs at several sites, since the chargers are then only numbered within each.
func chargersIn(logs []*sessionLog) []string {
	sites := map[string]string{}
	for _, log := range logs {
		for _, s := range log.Sessions {
			var outlet sessionfile.Outlet
			if s.Outlet >= 0 {
				outlet = log.Outlets[s.Outlet]
			}
			if site, seen := sites[outlet.Charger]; seen && site != outlet.Site && outlet.Charger != "" {
				return nil
			}
			sites[outlet.Charger] = outlet.Site
		}
	}
	return slices.Sorted(maps.Keys(sites))
}

// labelColumn holds the positions of the stations that have each label of one column of a list, by its joinKey.
type labelColumn struct {
	heading  string
	stations map[string][]int
}

// labelIndex has the columns of a list in the order of the file.
type labelIndex []labelColumn

func indexLabels(stations []city.Station) (index labelIndex) {
	for i, station := range stations {
		for _, label := range station.Labels {
			at := slices.IndexFunc(index, func(c labelColumn) bool { return c.heading == label.Heading })
			if at < 0 {
				at, index = len(index), append(index, labelColumn{label.Heading, map[string][]int{}})
			}
			if key, column := joinKey(label.Text), index[at].stations; key != "" && !slices.Contains(column[key], i) {
				column[key] = append(column[key], i)
			}
		}
	}
	return index
}

var betweenDigits = regexp.MustCompile(`(\d)[^\pL\d]+(\d)`)

// joinKey ignores case, accents, spacing and punctuation, and the .0 that a data frame adds to an id. It keeps 1-23 and
// 12-3 apart. A list keeps only the start of a long name.
func joinKey(name string) string {
	return table.Key(betweenDigits.ReplaceAllString(strings.TrimSuffix(fmt.Sprintf("%.80s", name), ".0"), "${1}x$2"))
}

// matching has the station of each name that a list has. All stations that have such a name are claimed.
type matching struct {
	stations  map[string]int
	claimed   map[int]bool
	ambiguous []string
	// headings has the column in which each name was found. twins has the first station of a name for each later one.
	headings map[string]string
	twins    map[int]int
}

// match looks names up in the column that is headed as they are, or else has the most of them, and then in the others.
func (index labelIndex) match(names []string, heading string) matching {
	keys, scores := make([]string, len(names)), map[string]int{}
	for i, name := range names {
		keys[i] = joinKey(name)
	}
	for _, column := range index {
		for _, key := range keys {
			scores[column.heading] += min(len(column.stations[key]), 1)
		}
		// A column of row numbers may have more of the ids than the right column, if the list lacks some sites.
		if scores[column.heading] > 0 && heading != "" && table.Key(column.heading) == table.Key(heading) {
			scores[column.heading] += len(keys)
		}
	}
	index = slices.Clone(index)
	slices.SortStableFunc(index, func(a, b labelColumn) int { return cmp.Compare(scores[b.heading], scores[a.heading]) })
	m := matching{stations: map[string]int{}, claimed: map[int]bool{}, headings: map[string]string{}, twins: map[int]int{}}
	for i, key := range keys {
		at := slices.IndexFunc(index, func(c labelColumn) bool { return c.stations[key] != nil })
		// A number in another column is another kind of id.
		if at < 0 || at > 0 && strings.Trim(key, "0123456789") == "" {
			continue
		}
		found := index[at].stations[key]
		m.headings[names[i]] = index[at].heading
		for _, twin := range found[1:] {
			m.twins[twin] = found[0]
		}
		if m.stations[names[i]] = found[0]; len(found) > 1 {
			m.ambiguous = append(m.ambiguous, names[i])
		}
		for _, station := range found {
			m.claimed[station] = true
		}
	}
	return m
}
