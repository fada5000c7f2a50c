package mixed

import (
	"fmt"
	"strings"
	"time"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// logLayouts are ways to write a log. A row's format takes the date and time of its start, those of its end, its
// energy in Wh and in kWh, its site and its charger.
var logLayouts = []struct{ headings, row, date, fields string }{
	{"start,end,kWh,site,charger", "%[1]s %[2]s,%[3]s %[4]s,%.3[6]f,%[7]s,%[8]s", time.DateOnly, ""},
	{
		"d1,t1,d2,t2,given,where,which", "%[1]s,%[2]s,%[3]s,%[4]s,%[5]d,%[7]s,%[8]s", "02/01/2006",
		"dateOrder: DayFirst, columns: {start: d1, startTime: t1, end: d2, endTime: t2, energy: given, energyUnit: Wh, site: where, charger: which}, ",
	},
}

// sessions adds a log, which is replayed or resampled, at stations of its own or at those of a group.
func (g *generator) sessions() {
	if !g.slotted() && g.chance(30) {
		g.log(50)
	}
}

// observed compares some runs with the log that they replay or resample.
func (g *generator) observed() {
	if g.Spec.Sessions != nil && g.chance(40) {
		s := g.Spec.Sessions[0].DeepCopy()
		g.Spec.Observed = []v1alpha1.Observed{{
			From: s.From, Where: s.Where, Station: s.Station, FirstDay: s.FirstDay, LastDay: s.LastDay, MaxStay: s.MaxStay,
			Columns: s.Columns, DateOrder: s.DateOrder, TimeZone: s.TimeZone,
		}}
	}
}

// log adds a log. The percentage is the chance that its sessions take place at a group that the spec already has.
func (g *generator) log(atGroup int) {
	spec := g.Spec
	spec.StartDay = ""
	layout, days := logLayouts[g.IntN(len(logLayouts))], 1
	fields := layout.fields + g.some(20, "maxStay: %dm", g.between(100, 300)) + g.some(20, "where: {operator: A}")
	if g.chance(40) {
		days = 7
		fields += "mode: Resample, " + g.some(60, "scale: %d%%", g.between(50, 200))
	}
	fields += g.some(20, "firstDay: '%s', lastDay: '%s'", g.firstDay, g.midnight().AddDate(0, 0, 7).Format(time.DateOnly))
	if spec.TimeZone != "" {
		fields += g.some(30, "timeZone: %s", spec.TimeZone)
	}
	if groups := g.plugIns(); len(groups) > 0 && g.chance(atGroup) {
		fields += "station: " + groups[g.IntN(len(groups))].Name
	} else if g.chance(70) {
		fields += "station: logged"
		spec.Stations = append(spec.Stations, v1alpha1.StationGroup{Name: "logged", FromLog: new(true)})
	}

	var text strings.Builder
	text.WriteString(layout.headings + ",operator\n")
	for day := range days {
		for i := range g.between(4, 14) {
			stay := g.between(10, 90)
			if g.long() && i > 0 {
				stay = g.between(20, 600)
			}
			start := g.midnight().AddDate(0, 0, day).Add(time.Duration(g.minuteOfRun()) * time.Minute)
			end, wattHours, site := start.Add(time.Duration(stay)*time.Minute), g.between(500, min(180*stay, 30_000)), g.one("north", "south")
			fmt.Fprintf(&text, layout.row, start.Format(layout.date), start.Format("15:04"), end.Format(layout.date), end.Format("15:04"),
				wattHours, float64(wattHours)/1000, site, fmt.Sprint(site, i))
			fmt.Fprintf(&text, ",%c\n", "AAB"[i%3])
		}
	}
	set(spec, "sessions: [{name: log, from: %s, %s}]", g.file("log.csv", text.String()), fields)
}
