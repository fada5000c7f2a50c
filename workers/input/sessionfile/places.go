package sessionfile

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"chargesim.dev/chargesim/workers/input/table"
)

// place numbers the ways in which the rows name a place. namePlaces makes positions of those numbers.
func (r *reader) place(written Outlet) int32 {
	at, known := r.placeOf[written]
	if !known {
		at = int32(len(r.Outlets))
		r.placeOf[written] = at
		r.Outlets = append(r.Outlets, Outlet{tidy(written.Site), tidy(written.Charger), tidy(written.Connector)})
	}
	return at
}

// namePlaces sorts sites and outlets by name, so that the order of the rows does not matter.
func (r *reader) namePlaces() {
	compare := func(a, b Outlet) int {
		return slices.Compare([]string{a.Site, a.Charger, a.Connector}, []string{b.Site, b.Charger, b.Connector})
	}
	written := r.Outlets
	r.Outlets = slices.Compact(slices.SortedFunc(slices.Values(written), compare))
	for _, outlet := range r.Outlets {
		r.Sites = append(r.Sites, outlet.Site)
	}
	r.Sites = slices.Compact(r.Sites)
	r.Outlets = slices.DeleteFunc(r.Outlets, func(o Outlet) bool { return o.Charger+o.Connector == "" })
	type position struct{ site, outlet int32 }
	positions := make([]position, len(written))
	for i, outlet := range written {
		site, _ := slices.BinarySearch(r.Sites, outlet.Site)
		index, named := slices.BinarySearchFunc(r.Outlets, outlet, compare)
		if !named {
			index = absent
		}
		positions[i] = position{int32(site), int32(index)}
	}
	for i := range r.entries {
		e := &r.entries[i]
		e.site, e.outlet = positions[e.outlet].site, positions[e.outlet].outlet
	}
}

// tidy returns a name on one line, in memory of its own so that the file can be freed.
func tidy(name string) string {
	if table.Missing(name) {
		return ""
	}
	words := strings.FieldsFunc(norm.NFC.String(name), func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) })
	return strings.Clone(strings.Join(words, " "))
}
