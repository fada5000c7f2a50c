package stationfile

import (
	"regexp"
	"slices"

	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/table"
)

const (
	placeWord = `(?:station|site|location|charger|chargepoint|chargingpoint|chargebox|chargedevice|cp|evse|standort|ladeeinrichtungs?|garage|borne|pdc)`
	idWord    = `(?:id|uid|code|no|nr|number|ref|reference|name|nom)`
)

// labelHeading matches the keys of the headings of names, ids and addresses.
var labelHeading = regexp.MustCompile(`^(?:(?:charging)?` + placeWord + idWord + `?|` + idWord + `(?:` + placeWord + `(?:itinerance|local)?)?|` +
	`(?:street|station)?(?:address|adresse|adres)(?:1|station)?)$`) //nolint:misspell // These are in several languages.

// labelColumns returns the columns by which a log of sessions may refer to an entry.
func (s *sheet) labelColumns() (columns []int) {
	for i, heading := range s.Headings {
		if key := table.Key(heading); labelHeading.MatchString(key) || slices.Contains(nameKeys, key) {
			columns = append(columns, i)
		}
	}
	return columns
}

// labels returns the current row's cells in some columns.
func (s *sheet) labels(columns []int) (labels []city.Label) {
	for _, column := range columns {
		labels = append(labels, labelled(s.Headings[column], s.cell(column))...)
	}
	return labels
}

// labelled returns one label, or none for an empty text.
func labelled(heading, text string) []city.Label {
	if table.Missing(text) {
		return nil
	}
	return []city.Label{{Heading: heading, Text: tidy(text)}}
}
