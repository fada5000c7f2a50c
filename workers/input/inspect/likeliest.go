package inspect

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"chargesim.dev/chargesim/workers/input/table"
)

// This file weighs a file's headings, to find the reader that its author most likely had in mind.

// signs has, for one reader, a pattern for each column that its files tend to have. The patterns match keys.
type signs struct {
	reader   string
	patterns []*regexp.Regexp
}

const (
	positionSign = `^(lon|lng|long|lat|x|y|east|north)(ing|coord)?$|longitud|latitud|gps|coord|koord|^[xy]mp`
	timeSign     = `time|date|start|hour|period|zeit|datum|heure|^mtu`
	zoneEnding   = `(taz|zone|area|tract)?(id|code|name|no)?$`
)

// allSigns is in the order that settles a tie. It is compiled on first use, to keep the start of every command short.
var allSigns = sync.OnceValue(func() (all []signs) {
	for _, words := range [][]string{
		{kindSessions, `start|begin|arriv|plugin|debut`, `^end|end(ed|time|date)?$|stop|depart|plugout|duration|dauer`, `kwh|energ|meter`, `session|transaction|charger|connector|evse|rfid|badge`},
		{kindCommutes, `^(o|orig|origin|from|source|home|residence|geocode1|hgeocode)` + zoneEnding, `^(d|dest|destination|to|target|work|workplace|geocode2|wgeocode)` + zoneEnding, `^(flows?|trips|commuters|s000|tazrelation)$`},
		{KindVehicles, `batter|akku`, `range|reichweite|autonom`, `efficien|consumption|verbrauch`, `^(make|brand|model|modell|car|vehicle)(name)?$`},
		{KindStations, positionSign, `charg|plug|connector|evse|socket|ladepunkt|^ports$`, `power|kw$|leistung|puissance`, `station|operator|betreiber`},
		{kindPlaces, positionSign, `^pop|residents|inhabitants|einwohner|habitant|households|^jobs|employ`, `^(zone|tract|gitter|grid|geoid|taz)`},
		{asPrices, timeSign, `price|preis|prix|precio|prijs|tarif|carbon|co2`},
		{KindProfile, timeSign, `[km]wh?$|load|power|demand|leistung|speed|^count$`},
	} {
		s := signs{reader: words[0]}
		for _, pattern := range words[1:] {
			s.patterns = append(s.patterns, regexp.MustCompile(pattern))
		}
		all = append(all, s)
	}
	return all
})

// score counts the patterns that are matched, each by a key of its own.
func (s signs) score(keys []string) (count int) {
	keys = slices.Clone(keys)
	for _, pattern := range s.patterns {
		if i := slices.IndexFunc(keys, pattern.MatchString); i >= 0 {
			count, keys = count+1, slices.Delete(keys, i, i+1)
		}
	}
	return count
}

func keysOf(names []string) (keys []string) {
	for _, name := range names {
		keys = append(keys, table.Key(name))
	}
	return keys
}

var memberName = regexp.MustCompile(`"([^"\\]{1,60})"\s*:`)

// headingRows returns the rows of a table that may be its headings, or else the names of the first members in JSON.
func headingRows(data []byte) (rows [][]string) {
	const head = 64 << 10
	if start := bytes.TrimSpace(data[:min(len(data), head)]); bytes.HasPrefix(start, []byte("{")) || bytes.HasPrefix(start, []byte("[")) {
		var names []string
		for _, match := range memberName.FindAllSubmatch(start, -1) {
			names = append(names, string(match[1]))
		}
		return [][]string{names}
	}
	_, _ = table.Open(data, func(t *table.Table) bool { // No table is accepted, so that all are seen.
		if !t.Headless && !slices.ContainsFunc(t.Headings, isNumber) {
			rows = append(rows, t.Headings)
		}
		return false
	})
	return rows
}

func isNumber(cell string) bool {
	_, unit, ok := table.Decimal(cell)
	return ok && unit == ""
}

// namesIn returns the row of a table that has the most signs of one reader's headings.
func namesIn(data []byte, reader string) (names []string) {
	of, best := allSigns()[slices.IndexFunc(allSigns(), func(s signs) bool { return s.reader == reader })], -1
	for _, row := range headingRows(data) {
		if score := of.score(keysOf(row)); score > best {
			names, best = row, score
		}
	}
	return names
}

// isMatrix recognises a table whose first rows start with its own headings, and go on with numbers.
func isMatrix(data []byte) bool {
	_, err := table.Open(data, func(t *table.Table) bool {
		return len(t.Headings) > 2 && len(t.Sample) > 1 && !slices.ContainsFunc(t.Sample[:2], func(row table.Row) bool {
			return row.Cell(0) == "" || !slices.Contains(t.Headings[1:], row.Cell(0)) || !slices.ContainsFunc(row.Cells[1:], isNumber)
		})
	})
	return err == nil
}

var sumoElement = regexp.MustCompile(`<(tazRelation|taz)[\s>]`)

// likeliest returns the reader with the most signs in a file that another has claimed, or that none has. One sign is no
// evidence, and the claim counts as one.
func likeliest(data []byte, claimant string) string {
	if start := bytes.TrimSpace(data); bytes.HasPrefix(start, []byte("<")) {
		switch element := sumoElement.FindSubmatch(start); {
		case claimant != "" || element == nil:
			return claimant
		case string(element[1]) == "taz":
			return kindPlaces
		}
		return kindCommutes
	}
	scores := map[string]int{}
	for _, row := range headingRows(data) {
		keys := keysOf(row)
		for _, s := range allSigns() {
			scores[s.reader] = max(scores[s.reader], s.score(keys))
		}
	}
	if claimant == KindProfile {
		scores[claimant] = max(scores[claimant], scores[asPrices])
	}
	best, most := claimant, max(scores[claimant], 1)
	if claimant != "" {
		most = max(most, scores[claimant]+1)
	}
	for _, s := range allSigns() {
		if scores[s.reader] > most {
			best, most = s.reader, scores[s.reader]
		}
	}
	if best == "" && isMatrix(data) {
		return kindCommutes
	}
	return best
}

// describeGuessed recognises a file of text. If that fails, the likeliest reader has the last word.
func describeGuessed(data []byte, options Options) (*Summary, error) {
	s, claimant, err := describeText(data, options)
	if err == nil {
		s.suggestPlaces(data)
		return s, nil
	}
	name := claimant
	// The other readers' messages quote cells, which in a log may identify drivers.
	if claimant != kindSessions && claimant != kindTariff {
		name = likeliest(data, claimant)
	}
	if name == "" {
		return nil, fmt.Errorf("%w; or say what the file is with --as, which takes %s", err, strings.Join(Readers(), ", "))
	}
	if options.As = name; name != claimant {
		switch s, reason := readerNamed(name).describe(data, options); {
		case reason != nil:
			err = reason
		case name == kindSessions && claimant == KindProfile:
			// A meter's readings would do as a log, but their rows have already shown that they are none.
			name = claimant
		default:
			return s, nil
		}
	}
	return nil, fmt.Errorf("%w; the file is taken for %s: if it is not, say what it is with --as", err, readerNamed(name).what)
}

// suggestPlaces speaks up for a table of residents or of shops, which has all that a station list needs.
func (s *Summary) suggestPlaces(data []byte) {
	if s.Kind != KindStations || s.WithoutPower != s.Entries || s.Chargers != s.Entries {
		return
	}
	hasKinds := func(row []string) bool {
		return slices.ContainsFunc(keysOf(row), func(key string) bool { return key == "fclass" || key == "shop" })
	}
	if likeliest(data, "") == kindPlaces {
		s.Note("the headings also suit homes, workplaces or zones: --as places reads the file as those")
	} else if slices.ContainsFunc(headingRows(data), hasKinds) {
		s.Note("the headings also suit shops and other places: --as destinations reads the file as those")
	}
}
