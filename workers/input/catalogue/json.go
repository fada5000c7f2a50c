package catalogue

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"

	"chargesim.dev/chargesim/workers/input/geojson"
)

// record is a vehicle in one of the JSON formats.
type record interface{ entry() entry }

// readJSON recognises each format by the name of its member for the battery.
func (c *Catalogue) readJSON(data []byte) error {
	has := func(mark string) bool { return bytes.Contains(data, []byte(mark)) }
	switch {
	case has(`"usable_battery_size"`):
		c.Format = "open-ev-data"
		return readRecords[chargepriceCar](c, data, "data")
	case has(`"pack_capacity_kwh_`):
		c.Format = "OpenEV Data"
		return readRecords[openEVCar](c, data, "vehicles")
	case has(`"battery_capacity"`):
		c.Format = "EV2Gym"
		return c.readGym(data)
	}
	return fmt.Errorf("%w: the JSON is not that of open-ev-data, OpenEV Data or EV2Gym: save the cars as CSV, with name and battery (kWh)", ErrNotCatalogue)
}

// readRecords takes single vehicles, lists of them, and objects that hold such a list in a member.
func readRecords[R record](c *Catalogue, data []byte, member string) error {
	return geojson.Each(data, func(raw *json.RawMessage) error {
		var wrapper geojson.Members
		if json.Unmarshal(*raw, &wrapper) == nil && wrapper[member] != nil {
			*raw = wrapper[member]
		}
		if (*raw)[0] != '[' {
			return addRecord[R](c, *raw, "")
		}
		// One at a time, so that an endless list is refused before it fills the memory.
		list := json.NewDecoder(bytes.NewReader(*raw))
		_, err := list.Token()
		for err == nil && list.More() {
			var item json.RawMessage
			if err = list.Decode(&item); err == nil {
				err = addRecord[R](c, item, "")
			}
		}
		return err
	})
}

// addRecord decodes one vehicle and adds it. The name is for formats whose records do not hold their own.
func addRecord[R record](c *Catalogue, raw json.RawMessage, name string) error {
	const mostRecordBytes = 256 << 10
	origin := "record " + strconv.Itoa(c.entries+1)
	if len(raw) > mostRecordBytes {
		return fmt.Errorf("%s has more than %d bytes: a record must be one vehicle", origin, mostRecordBytes)
	}
	var r R
	err := json.Unmarshal(raw, &r)
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && mismatch.Field != "" {
		return fmt.Errorf("%s: the member %q cannot be a JSON %s: correct it, or remove the record", origin, mismatch.Field, mismatch.Value)
	} else if err != nil {
		return fmt.Errorf("%s is no JSON object: remove it", origin)
	}
	e := r.entry()
	e.origin, e.name = origin, tidy(name, e.name)
	return c.add(&e)
}
