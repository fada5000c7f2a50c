package stationfile

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"

	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/input/geojson"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/internal/hardware"
)

// ocmSite is a POI of Open Charge Map, in its verbose or compact form, with names in either letter case.
type ocmSite struct {
	ocmStatus
	ID          json.RawMessage
	AddressInfo struct {
		Title               json.RawMessage
		Latitude, Longitude ocmNumber
	}
	NumberOfPoints, UsageTypeID, SubmissionStatusTypeID ocmNumber
	Connections                                         []ocmConnection
}

type ocmConnection struct {
	ocmStatus
	Quantity, PowerKW, CurrentTypeID, LevelID, ConnectionTypeID ocmNumber
	// ConnectionType is only in the verbose form.
	ConnectionType json.RawMessage
}

// ocmPlugs names the connection types, by their ids in Open Charge Map's reference data.
var ocmPlugs = map[ocmNumber]string{
	1: "Type 1", 2: "CHAdeMO", 25: "Type 2 socket", 1036: "Type 2", 26: "Type 3", 36: "Type 3", 27: "NACS", 30: "NACS",
	32: "CCS", 33: "CCS", 1038: "GBT AC", 1039: "GBT AC", 1040: "GBT DC",
}

var ocmDomestic = []ocmNumber{3, 4, 9, 10, 11, 13, 14, 15, 16, 17, 18, 22, 23, 28, 29, 34, 35, 1037, 1041, 1042, 1043}

// ocmCurrents are single-phase, three-phase and direct current.
var ocmCurrents = map[ocmNumber]hardware.Current{10: hardware.AC, 20: hardware.AC, 30: hardware.DC}

func (c *ocmConnection) plugs() []string {
	id := c.ConnectionTypeID
	var verbose struct{ ID ocmNumber }
	if id == 0 && json.Unmarshal(c.ConnectionType, &verbose) == nil {
		id = verbose.ID
	}
	switch {
	case id == 0:
		return nil
	case slices.Contains(ocmDomestic, id):
		return []string{"domestic"}
	}
	return []string{cmp.Or(ocmPlugs[id], fmt.Sprint("ConnectionTypeID ", id))}
}

type ocmStatus struct {
	StatusTypeID ocmNumber
	StatusType   struct{ ID ocmNumber }
}

// ocmNumber is a JSON number, which may be in quotes. It is zero for null, as Open Charge Map's own zero means unknown,
// and negative for anything else that is not a number.
type ocmNumber float64

func (n *ocmNumber) UnmarshalJSON(raw []byte) error {
	written := geojson.Scalar(raw)
	value, unit, ok := table.Decimal(written)
	if *n = ocmNumber(value); !table.Missing(written) && (!ok || unit != "") {
		*n = -1000
	}
	return nil
}

// out reports whether the status is temporarily unavailable, not operational, planned, or either kind of removed.
func (s ocmStatus) out() bool {
	return slices.Contains([]ocmNumber{30, 100, 150, 200, 210}, cmp.Or(s.StatusTypeID, s.StatusType.ID))
}

func isOCM(entries []geojson.Members) bool {
	for _, entry := range entries {
		for name := range entry {
			if len(name) == len("addressinfo") && table.Key(name) == "addressinfo" {
				return true
			}
		}
	}
	return false
}

func (l *List) readOCM(entries []geojson.Members) error {
	l.Format, l.System = "Open Charge Map JSON", degrees
	for i, entry := range entries {
		origin := recordAt(i)
		site, err := decoded[ocmSite](entry)
		if err == nil {
			err = l.addSite(&site, origin)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", origin, err)
		}
	}
	return nil
}

func (l *List) addSite(site *ocmSite, origin string) error {
	const delisted, directCurrent, level3 = 1000, 30, 3
	at := crs.Position{X: float64(site.AddressInfo.Longitude), Y: float64(site.AddressInfo.Latitude)}
	reason := ""
	switch {
	case site.out() || site.SubmissionStatusTypeID >= delisted:
		reason = outOfService
	case !at.OnGlobe() || at.X == 0 || at.Y == 0:
		reason = noPosition
	case !countable(float64(site.NumberOfPoints)):
		reason = noCount
	}
	var connectors []Charger
	closed := 0
	for _, c := range site.Connections {
		switch quantity := cmp.Or(c.Quantity, 1); {
		case reason != "":
		case !countable(float64(quantity)+float64(len(connectors))) || quantity < 0:
			reason = noCount
		case c.out():
			closed += int(quantity)
			l.DropAt(connectorOut, origin)
		default:
			connector := Charger{Fast: c.CurrentTypeID == directCurrent || c.LevelID == level3}
			connector.Hardware = l.outlet(c.plugs(), ocmCurrents[c.CurrentTypeID], origin)
			if c.PowerKW != 0 {
				connector.Power = l.checkedPower(float64(c.PowerKW*1000), origin, fmt.Sprint(c.PowerKW))
			}
			connectors = append(connectors, slices.Repeat([]Charger{connector}, int(quantity))...)
		}
	}
	if reason == "" && connectors == nil && closed > 0 {
		reason = outOfService
	}
	if reason != "" {
		l.DropAt(reason, origin)
		return nil
	}
	// The usage types are private with restricted access, privately owned, and for staff or customers.
	if slices.Contains([]ocmNumber{2, 3, 6}, site.UsageTypeID) {
		l.remark(privateRemark, origin)
	}
	name := tidy(geojson.Scalar(site.AddressInfo.Title))
	id := labelled("ID", geojson.Scalar(site.ID))
	return l.add(Station{Name: name, Labels: id, Origin: origin, Position: at, Chargers: l.applyNumberOfPoints(connectors, int(site.NumberOfPoints), closed, origin)})
}

// applyNumberOfPoints returns a site's chargers, given its working connectors and its NumberOfPoints, which is how many
// vehicles it serves at once. closed counts the connectors that are out of service.
func (l *List) applyNumberOfPoints(connectors []Charger, points, closed int, origin string) []Charger {
	switch {
	case points == 0 && connectors == nil:
		l.remark(oneRemark, origin)
		return make([]Charger, 1)
	case connectors == nil:
		return make([]Charger, points)
	case points == 0 || closed > 0 && points > len(connectors):
		points = len(connectors)
	case points < len(connectors):
		l.remark("sites with more connectors than NumberOfPoints keep that many, the strongest", origin)
	}
	return l.chargersFor(connectors, points, origin)
}
