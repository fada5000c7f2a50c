package roadfile

import (
	"bytes"
	"errors"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/internal/placekind"
	"chargesim.dev/chargesim/workers/input/text"
)

// ErrNotOSM says that a file is not OpenStreetMap's PBF or XML.
var ErrNotOSM = errors.New("not an OpenStreetMap file")

// ReadPlaces returns the shops and other places of an OpenStreetMap file, with only the tags that give their kinds.
// It is a pass of its own, so that a run which needs only the roads does not pay for it.
func ReadPlaces(data []byte, found *findings.Findings) ([]Place, error) {
	data, err := text.Decompress(data, limits.MapBytes)
	if err != nil {
		return nil, err
	}
	e := &extract{placesOnly: true}
	if isPBF(data) {
		err = e.scanPBF(data)
	} else if x := openOSMXML(data); x != nil {
		err = e.scanXML(x)
	} else {
		err = ErrNotOSM
	}
	if err != nil {
		return nil, err
	}
	e.sortNodes()
	places, unplaced := e.placeAmenities()
	found.Drop("mapped as a relation", e.relations)
	found.Drop("having no node in the file", unplaced)
	return places, nil
}

// openOSMXML returns a scanner that stands at <osm>, or nil if the file has another root or is not XML.
func openOSMXML(data []byte) *xmlScanner {
	data, _, err := text.Decode(data)
	if err != nil || !bytes.HasPrefix(bytes.TrimSpace(data), []byte("<")) {
		return nil
	}
	if x := (&xmlScanner{data: data}); x.next() && string(x.name) == "osm" {
		return x
	}
	return nil
}

// kinds returns the tags that make a feature a place, or nil.
func (t tags) kinds() (kinds map[string]string) {
	for _, key := range placekind.Keys {
		if value := t.find(key); len(value) > 0 {
			if kinds == nil {
				kinds = map[string]string{}
			}
			kinds[key] = strings.ToValidUTF8(string(value), "\uFFFD")
		}
	}
	return kinds
}
