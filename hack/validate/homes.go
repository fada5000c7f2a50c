package main

import (
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/metrics"
)

const (
	// kmPerKWh is assumed, since the log has no distances.
	kmPerKWh = 5
	// Each user has two cars, so that 50 users are 100 cars and still fit in one manifest's fleets.
	carsPerUser, usersPerRun = 2, 50
	measuredWeeks            = 8
	hoursPerWeek             = 168
	weeksPerYear             = 365.0 / 7
)

// user is a driver in the Norwegian log.
type user struct {
	id                        string
	kW, batteryKWh, yearlyKWh float64
}

// homeUse is the charging of the users at home, as logged or as simulated.
type homeUse struct {
	Weekdays, AllDays *habits
	// These are means over the users.
	SessionsPerWeek, YearlyKWh float64
	// PeakKW is a week's highest hour among 100 cars, for each car.
	PeakKW float64
}

func newHomeUse(name string) *homeUse {
	return &homeUse{Weekdays: &habits{Name: name + ", weekdays"}, AllDays: &habits{Name: name}}
}

// homes sets the model beside the Norwegian logs.
type homes struct {
	Users int
	// Correction is the factor on the distances, which makes up for the energy that is charged away from home.
	Correction                       float64
	Log, Uncorrected, ByNeed, Always *homeUse
	Apartments                       *habits
}

func compareHomes(data string) homes {
	users, log := readUsers(filepath.Join(data, "drivers"))
	first := simulateHomes(users, v1alpha1.ByNeed, 1)
	correction := log.YearlyKWh / first.YearlyKWh
	return homes{
		Users: len(users), Correction: correction, Log: log, Uncorrected: first,
		ByNeed: simulateHomes(users, v1alpha1.ByNeed, correction), Always: simulateHomes(users, v1alpha1.Always, correction),
		Apartments: logged("Norwegian apartments", data, "sessions/norway_apartments.csv.gz"),
	}
}

// readUsers returns the users who have a known battery and four weeks in the log, and sums up their sessions over 0.5 kWh.
func readUsers(folder string) (users []user, log *homeUse) {
	type session struct {
		start      time.Time
		hours, kWh float64
	}
	records := func(r io.Reader) [][]string {
		reader := csv.NewReader(r)
		reader.Comma = ';'
		return must(reader.ReadAll())[1:]
	}
	file := func(name string) io.Reader { return bytes.NewReader(must(os.ReadFile(filepath.Join(folder, name)))) }
	decimal := func(cell string) float64 { return number(strings.Replace(cell, ",", ".", 1)) }

	sessions := map[string][]session{}
	for _, r := range records(must(gzip.NewReader(file("norway_homes_a.csv.gz")))) {
		if id, start, hours, kWh := r[1], r[2], r[4], decimal(r[5]); kWh > 0.5 && hours != "NA" {
			sessions[id] = append(sessions[id], session{must(time.Parse(time.DateTime, start)), decimal(hours), kWh})
		}
	}
	log = newHomeUse("Norway")
	for _, r := range records(file("norway_homes_a_users.csv")) {
		own := sessions[r[0]]
		if own == nil || slices.Contains(r, "NA") {
			continue
		}
		slices.SortFunc(own, func(a, b session) int { return a.start.Compare(b.start) })
		weeks := own[len(own)-1].start.Sub(own[0].start).Hours() / hoursPerWeek
		if weeks < 4 {
			continue
		}
		u := user{id: strings.ToLower(r[0]), kW: decimal(r[1]), batteryKWh: decimal(r[2])}
		for _, s := range own {
			u.yearlyKWh += s.kWh / weeks * weeksPerYear
			log.AllDays.add(s.start.Hour(), 1, s.hours, s.kWh)
			if day := s.start.Weekday(); day != time.Saturday && day != time.Sunday {
				log.Weekdays.add(s.start.Hour(), 1, s.hours, s.kWh)
			}
		}
		users = append(users, u)
		log.SessionsPerWeek += float64(len(own)) / weeks
		log.YearlyKWh += u.yearlyKWh
	}
	log.SessionsPerWeek /= float64(len(users))
	log.YearlyKWh /= float64(len(users))
	return users, log
}

// simulateHomes runs the users without a map. Each drives as far as their logged energy takes them, times a factor.
func simulateHomes(users []user, rule v1alpha1.PlugInRule, factor float64) *homeUse {
	use, carWeeks := newHomeUse(string(rule)), float64(len(users)*carsPerUser*measuredWeeks)
	var peaks, weeks float64
	for group := range slices.Chunk(users, usersPerRun) {
		text := fmt.Sprintf("duration: %dd\nwarmUp: 7d\noutput: {interval: 1h, loads: false}\nfleets:\n", 7*(1+measuredWeeks))
		for _, u := range group {
			text += fmt.Sprintf("- {name: %s, count: %d, battery: %.1fkWh, range: %.1fkm, routine: {distancePerYear: %.0fkm, plugIn: %s, homeCharging: {share: 100%%, power: %.1fkW}}}\n",
				u.id, carsPerUser, u.batteryKWh, u.batteryKWh*kmPerKWh, u.yearlyKWh*kmPerKWh*factor, rule, u.kW)
		}
		result := run(parse(text), "")
		use.Weekdays.addPrivate(result, "home", "weekday")
		use.AllDays.addPrivate(result, "home", "weekday")
		use.AllDays.addPrivate(result, "home", "weekend")
		use.YearlyKWh += metric(result, "homeEnergyKWh") / carWeeks * weeksPerYear
		if len(group) < usersPerRun {
			continue
		}
		for week := range slices.Chunk(column(result, metrics.SeriesTable, "homeKW")[hoursPerWeek:], hoursPerWeek) {
			var peak float64
			for _, kW := range week {
				peak = max(peak, number(kW))
			}
			peaks, weeks = peaks+peak, weeks+1
		}
	}
	use.SessionsPerWeek, use.PeakKW = use.AllDays.stops/carWeeks, peaks/weeks/(usersPerRun*carsPerUser)
	return use
}
