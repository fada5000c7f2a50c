package starter

import (
	"context"
	_ "embed"
	"fmt"
	"slices"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/codepage"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/sessionfile"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/prepare"
)

//go:embed log.yaml.tmpl
var logText string

// logDraft is the data of the template for a log.
type logDraft struct {
	Request
	Name, ColumnsText string
	Sessions          int
	FirstDay, LastDay sessionfile.Day
	Days              int64
	Interval          string
	Assumptions       []string
	// Highest is the power of the fastest charger. Limit is an example of a site limit: a quarter of the largest
	// station's installed power.
	Highest, Limit string
}

// forLog returns the parts of the request that apply to a log.
func (r *Request) forLog() Request {
	return Request{Map: r.Map, Encoding: r.Encoding, TimeZone: r.TimeZone, Columns: r.Columns, DateOrder: r.DateOrder, FileTimeZone: r.FileTimeZone, Where: r.Where}
}

// isLog says whether the file is a log, or the user says so by options that only a log has.
func (r *Request) isLog(data []byte) bool {
	if r.forLog() != (Request{Map: r.Map, Encoding: r.Encoding}) {
		return true
	}
	// A wrong encoding is reported when the file is read in full.
	is, _ := codepage.Read(data, r.Encoding, func(data []byte) (bool, error) { return sessionfile.Recognise(data) != sessionfile.Other, nil })
	return is
}

func (r *Request) readLog(data []byte) (log *sessionfile.Log, err error) {
	if r.Where != nil {
		// Preparing the manifest warns of what is assumed.
		if data, err = table.Where(data, *r.Where, &findings.Findings{}); err != nil {
			return nil, err
		}
	}
	return sessionfile.Read(data, sessionfile.Options{Columns: r.Columns, DateOrder: r.DateOrder, TimeZone: r.TimeZone, FileTimeZone: r.FileTimeZone})
}

// logManifest returns a Scenario that replays a log, with warnings about what it assumes.
func logManifest(ctx context.Context, preparer *prepare.Preparer, request Request, data []byte) (text []byte, warnings []string, err error) {
	if request != request.forLog() {
		return nil, nil, invalid.Errorf("%s is taken for a log of sessions, which goes only with --time-zone, --file-time-zone, --where, --columns, --date-order, --encoding and --out", request.Map)
	}
	log, err := codepage.Read(data, request.Encoding, request.readLog)
	if err != nil {
		return nil, nil, invalid.Errorf("%s: %w", request.Map, err)
	}
	d := &logDraft{Request: request, Name: nameOf(request.Map), Sessions: len(log.Sessions), FirstDay: log.FirstDay, LastDay: log.LastDay, Days: 1, Interval: "1h"}
	if request.Columns != (v1alpha1.SessionColumns{}) {
		d.ColumnsText, _ = asJSON(request.Columns) // Text always encodes.
	}
	if text, err = fill(logText, &request, d); err != nil {
		return nil, nil, err
	}
	_, c, err := prepareText(ctx, preparer, text)
	if err != nil {
		return nil, nil, err
	}
	d.surveyStations(log, c)
	d.cover(c)
	if d.TimeZone == "" {
		d.assume("times as the log writes them: --time-zone, or spec.timeZone, follows the city's changes of the clock")
	}
	d.assume("no limit on a station's power, and no prices")
	warnings = slices.Clone(c.Warnings)
	for _, assumption := range d.Assumptions {
		warnings = append(warnings, "assumed "+assumption)
	}
	text, err = fill(logText, &request, d)
	return text, warnings, err
}

func (d *logDraft) assume(assumption string) { d.Assumptions = append(d.Assumptions, assumption) }

// cover sets the run's days so that it lasts until the last driver has left, and picks an output interval that keeps
// its tables to a useful size.
func (d *logDraft) cover(c *city.City) {
	const mostDays, mostSteps = int64(limits.Duration / units.Day), limits.SeriesPoints / 2
	for _, s := range c.Logs[0].Sessions {
		d.Days = max(d.Days, int64((s.Start+s.Stay)/units.Day)+1)
	}
	if d.Days > mostDays {
		d.Days = mostDays
		d.assume(fmt.Sprintf("only the first %d days, the longest that a run can last: firstDay or maxStay can leave out wrong dates", mostDays))
	}
	switch {
	case d.Days <= 7:
		d.Interval = "5m"
	case d.Days <= 100:
		d.Interval = "15m"
	case d.Days*24 > mostSteps:
		d.Interval = "2h"
	}
}

func (d *logDraft) surveyStations(log *sessionfile.Log, c *city.City) {
	var chargers int
	var highest, largest units.Power
	lowest := limits.Power
	for _, station := range c.Stations {
		var installed units.Power
		for _, power := range station.Chargers {
			chargers, installed, lowest, highest = chargers+1, installed+power, min(lowest, power), max(highest, power)
		}
		largest = max(largest, installed)
	}
	const limitPart = 4
	d.Highest, d.Limit = fmt.Sprintf("%gkW", highest.Kilowatts()), fmt.Sprintf("%.0fkW", max(largest.Kilowatts()/limitPart, 1))
	if log.Headings.Site == "" {
		d.assume("one station, since the log has no column of sites")
	} else {
		d.assume(fmt.Sprintf("a station for each site in the column %.40q: %d", log.Headings.Site, len(c.Stations)))
	}
	d.assume(fmt.Sprintf("as many chargers as the log names, or has in use at once: %d", chargers))
	powers := d.Highest
	if lowest < highest {
		powers = fmt.Sprintf("%gkW to %s", lowest.Kilowatts(), powers)
	}
	if log.EnergyKWh() == 0 {
		d.assume("chargers of " + powers + " that are occupied and draw nothing, since the log has no energy")
		return
	}
	d.assume("chargers of the lowest usual power that serves their station's sessions: " + powers)
}
