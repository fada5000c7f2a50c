package prepare

import (
	"cmp"
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/sessionfile"
	"chargesim.dev/chargesim/workers/roads"
)

// ratings are the usual powers of chargers.
var ratings = []units.Power{3700, 7400, 11_000, 22_000, 50_000, 100_000, 150_000, 250_000, 350_000}

// briefStay is the shortest stay from which a power is inferred, since many logs round their times to minutes.
const briefStay = 5 * units.Minute

// loggedSite is what the logs show of one site.
type loggedSite struct {
	outlets map[sessionfile.Outlet]bool
	// sessions holds the site's sessions from all logs, with their starts on one common time scale.
	sessions []sessionfile.Session
}

// loggedStations makes a station of each site in a group's logs.
func (j *job) loggedStations(field string, group *v1alpha1.StationGroup, taken map[roads.Node]bool) (stations []city.Station, warnings []string, err error) {
	field += ".fromLog"
	note := func(format string, arguments ...any) {
		if line := field + ": " + fmt.Sprintf(format, arguments...); !slices.Contains(warnings, line) {
			warnings = append(warnings, line)
		}
	}
	names := j.sitesOf(group.Name)
	if len(names) > limits.Stations {
		return nil, nil, invalid.Field(field, "the log has %d sites, and the limit is %d: name another column in columns.site", len(names), limits.Stations)
	}
	for i, log := range j.logs {
		switch {
		case j.spec.Sessions[i].Station != group.Name:
		case log.Headings.Site != "":
			note("each site in the column %.40q is a station", log.Headings.Site)
		default:
			note("the log has no column of sites, so all its chargers are one station: for a station each, name their column in columns.site")
		}
	}
	nodes := j.roads.spreadAround(roads.Spread(j.roads.graph, len(names)), taken)
	if !j.mapless {
		note("a log does not say where its sites are, so they are spread evenly over the roads")
	}
	given, lowest, highest := chargersOf(group), limits.Power, units.Power(0)
	var implausible int
	var lost units.Energy
	var metered bool
	for i, site := range j.loggedSites(group.Name, names) {
		chargers := given
		metered = metered || slices.ContainsFunc(site.sessions, func(s sessionfile.Session) bool { return s.Energy > 0 })
		if given == nil {
			count, power := max(len(site.outlets), site.mostAtOnce(), 1), group.DefaultPower.Value()
			if count > limits.ChargersPerStation {
				return nil, nil, invalid.Field(field, "a site has %d chargers, and the limit is %d: name a column that divides it in columns.site", count, limits.ChargersPerStation)
			}
			if power == 0 {
				power = site.rating()
				lowest, highest = min(lowest, power), max(highest, power)
				sessions, energy := site.shortfall(power)
				implausible, lost = implausible+sessions, lost+energy
			}
			chargers = slices.Repeat([]units.Power{power}, count)
		}
		stations = append(stations, city.Station{Name: cmp.Or(names[i], group.Name), Node: nodes[i], Chargers: chargers})
	}
	if span := fmt.Sprintf("%g kW", highest.Kilowatts()); highest > 0 && !metered {
		note("the sessions have no energy to size the chargers by, so they get the lowest usual power, %s: if you know it, set defaultPower or chargers", span)
	} else if highest > 0 {
		if lowest < highest {
			span = fmt.Sprintf("%g to %s", lowest.Kilowatts(), span)
		}
		note("chargers get the lowest usual power that serves their site's sessions, %s: if you know it, set defaultPower or chargers", span)
	}
	if implausible > 0 {
		note("sessions with an implausible energy for their stay do not count towards that power, and will lack %.1f kWh: %d", lost.KilowattHours(), implausible)
	}
	return stations, warnings, nil
}

func (j *job) loggedSites(group string, names []string) []loggedSite {
	sites := make([]loggedSite, len(names))
	for i := range sites {
		sites[i].outlets = map[sessionfile.Outlet]bool{}
	}
	// The stations' cache key leaves out the start of the run, so the origin here must not depend on it.
	for i, origin := range j.origins(j.logs[0].firstKept, 0) {
		if j.spec.Sessions[i].Station != group {
			continue
		}
		log := j.logs[i]
		positions, seen := make([]int, len(log.Sites)), make([]bool, len(log.Outlets))
		for site, name := range log.Sites {
			positions[site], _ = slices.BinarySearch(names, name)
		}
		for _, s := range log.Sessions {
			site := &sites[positions[s.Site]]
			s.At -= origin
			if site.sessions = append(site.sessions, s); s.Outlet >= 0 && !seen[s.Outlet] {
				seen[s.Outlet], site.outlets[log.Outlets[s.Outlet]] = true, true
			}
		}
	}
	return sites
}

// mostAtOnce returns the most sessions that overlap. A session that starts at the instant another ends does not overlap
// it.
func (site *loggedSite) mostAtOnce() (most int) {
	var starts, ends []units.Time
	for _, s := range site.sessions {
		starts, ends = append(starts, s.At), append(ends, s.At+s.Stay)
	}
	slices.Sort(starts)
	slices.Sort(ends)
	left := 0
	for i, start := range starts {
		for left < len(ends) && ends[left] <= start {
			left++
		}
		most = max(most, i+1-left)
	}
	return most
}

// rating returns the lowest usual power at which the site's sessions get their energy. It ignores brief sessions and
// sessions that no rating could serve, and tolerates a shortfall of 0.05% of the energy: one wrong end time must not
// turn a garage into a fast-charging hub.
func (site *loggedSite) rating() units.Power {
	const negligible = units.Percent / 20
	var wanted units.Energy
	lacking := make([]units.Energy, len(ratings))
	for _, s := range site.sessions {
		if s.Stay < briefStay || s.Energy > ratings[len(ratings)-1].Over(s.Stay) {
			continue
		}
		wanted += s.Energy
		for i, power := range ratings {
			lacking[i] += max(s.Energy-power.Over(s.Stay), 0)
		}
	}
	return ratings[slices.IndexFunc(lacking, func(energy units.Energy) bool { return energy <= units.Part(wanted, negligible) })]
}

// shortfall counts the sessions that a power does not serve, and the energy that they lack.
func (site *loggedSite) shortfall(power units.Power) (sessions int, energy units.Energy) {
	for _, s := range site.sessions {
		if lacking := s.Energy - power.Over(s.Stay); lacking > 0 {
			sessions, energy = sessions+1, energy+lacking
		}
	}
	return sessions, energy
}

// placeholderGrid returns a grid for a model that has no map, with a junction for each station and district. If there
// are many stations in a single district with no power limit, it also raises the number of districts, since a district
// runs on one thread.
func (j *job) placeholderGrid() *v1alpha1.Grid {
	const blockMetres, manyStations, districts = 100, 200, 16
	stations := 0
	for _, group := range j.spec.Stations {
		if group.Count != nil {
			stations += int(*group.Count)
		} else {
			stations += len(j.sitesOf(group.Name))
		}
	}
	if d := &j.spec.Districts; stations >= manyStations && d.Count == 1 && d.Limits == nil {
		d.Count = districts
	}
	blocks := 2
	for blocks*blocks < max(min(stations, limits.Stations), int(j.spec.Districts.Count)) {
		blocks++
	}
	side := v1alpha1.Length(fmt.Sprint(blocks*blockMetres, "m"))
	return &v1alpha1.Grid{Width: side, Height: side, Block: v1alpha1.Length(fmt.Sprint(blockMetres, "m")), Speed: "50km/h"}
}
