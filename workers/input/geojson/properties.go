package geojson

import (
	"encoding/json"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// Property is a name with a value that is not empty.
type Property struct{ Name, Value string }

// Members holds the members of a JSON object, by name.
type Members map[string]json.RawMessage

// hstorePair matches one "key"=>"value" of the other_tags that ogr2ogr writes.
var hstorePair = regexp.MustCompile(`"((?:[^"\\]|\\.)*)"=>"((?:[^"\\]|\\.)*)"`)

// plugsName matches the members whose lists count in full, and not just by their first item.
var plugsName = regexp.MustCompile(`connector|plug`)

var unescapeHstore = strings.NewReplacer(`\"`, `"`, `\\`, `\`)

// Properties returns the members as text, ordered by name. OpenStreetMap tags that are nested in tags or
// other_tags follow them.
func (m Members) Properties() []Property {
	var direct, nested []Property
	add := func(to *[]Property, name, value string) {
		if value = strings.TrimSpace(value); value != "" {
			*to = append(*to, Property{name, value})
		}
	}
	for _, name := range slices.Sorted(maps.Keys(m)) {
		var tags Members
		var plugs []string
		switch key := strings.ToLower(name); {
		case plugsName.MatchString(key) && json.Unmarshal(m[name], &plugs) == nil:
			add(&direct, name, strings.Join(plugs, ";"))
		case key != "tags" && key != "other_tags":
			add(&direct, name, Scalar(m[name]))
		case json.Unmarshal(m[name], &tags) == nil:
			for _, inner := range slices.Sorted(maps.Keys(tags)) {
				add(&nested, inner, Scalar(tags[inner]))
			}
		default:
			for _, pair := range hstorePair.FindAllStringSubmatch(Scalar(m[name]), -1) {
				add(&nested, pair[1], unescapeHstore.Replace(pair[2]))
			}
		}
	}
	return append(direct, nested...)
}

// Scalar returns a JSON string, number or boolean as text. Of a list, as OSMnx writes for merged ways, it
// returns the first.
func Scalar(raw json.RawMessage) string {
	if len(raw) > 0 && raw[0] == '[' {
		var list []json.RawMessage
		if json.Unmarshal(raw, &list) != nil || len(list) == 0 {
			return ""
		}
		raw = list[0]
	}
	var text string
	switch {
	case len(raw) == 0 || raw[0] == '{' || raw[0] == '[':
		return ""
	case json.Unmarshal(raw, &text) == nil:
		return text
	}
	return strings.TrimSuffix(string(raw), ".0")
}
