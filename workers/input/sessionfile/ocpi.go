package sessionfile

import (
	"encoding/json"
	"slices"

	"chargesim.dev/chargesim/workers/input/geojson"
)

// This file knows the charge detail records (CDRs) of the roaming protocol OCPI, versions 2.1 to 2.3.

// cdrLists are the lists within one record, whose entries are not sessions.
var cdrLists = []string{"charging_periods", "tariffs"}

// isOCPI recognises a table of CDRs, whose energy is in kWh.
func (l *layout) isOCPI() bool {
	return slices.Contains(l.Headings, "total_energy") && slices.Contains(l.Headings, "start_date_time") &&
		slices.ContainsFunc(l.Headings, func(heading string) bool { return heading == "charging_periods" || heading == "cdr_location" })
}

// ocpiLocation is where a session took place. Version 2.1 lists the one EVSE that was used, and later versions name it.
type ocpiLocation struct {
	ID, Name, Address json.RawMessage
	EVSEID            json.RawMessage `json:"evse_id"`
	EVSEUID           json.RawMessage `json:"evse_uid"`
	ConnectorID       json.RawMessage `json:"connector_id"`
	EVSEs             []struct {
		UID        json.RawMessage
		EVSEID     json.RawMessage `json:"evse_id"`
		Connectors []struct{ ID json.RawMessage }
	}
}

// liftLocation adds the parts of a record's location to its own members.
func liftLocation(record geojson.Members) {
	for _, member := range []string{"cdr_location", "location"} {
		var at ocpiLocation
		if raw := record[member]; len(raw) == 0 || raw[0] != '{' || json.Unmarshal(raw, &at) != nil {
			continue
		}
		if len(at.EVSEs) == 1 {
			evse := at.EVSEs[0]
			if at.EVSEID, at.EVSEUID = evse.EVSEID, evse.UID; len(evse.Connectors) == 1 {
				at.ConnectorID = evse.Connectors[0].ID
			}
		}
		if jsonCell(at.EVSEID) == "" {
			at.EVSEID = at.EVSEUID
		}
		for name, raw := range map[string]json.RawMessage{
			"location.id": at.ID, "location.name": at.Name, "location.address": at.Address, "evse": at.EVSEID, "connector": at.ConnectorID,
		} {
			if raw != nil && record[name] == nil {
				record[name] = raw
			}
		}
	}
}
