package sessionfile

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"chargesim.dev/chargesim/workers/input/internal/words"
	"chargesim.dev/chargesim/workers/input/table"
)

// role recognises the headings of one kind of column by their keys. The better patterns come first. They are compiled on
// first use, since they would be a quarter of every command's start.
type role func() []*regexp.Regexp

// roleOf makes a role whose headings hold a word of one tier, and besides only fillers and words of any tier.
func roleOf(fillers string, tiers ...string) role {
	return sync.OnceValue(func() (patterns []*regexp.Regexp) {
		either := func(list string) string { return "(?:" + strings.Join(strings.Fields(list), "|") + ")" }
		around := either(fillers+" "+strings.Join(tiers, " ")) + "*"
		for _, tier := range tiers {
			patterns = append(patterns, regexp.MustCompile("^"+around+either(tier)+around+"$"))
		}
		return patterns
	})
}

// The words are English, German, French, Dutch, Spanish, Italian, Portuguese and Scandinavian.
const (
	sessionWords = `session sessione sesion sessao sessie transaction transaktion charge charging lade ladung ladevorgangs? laad recharge
		carga recarga ricarica event of de di da du des der la l `
	dateWords = `date datum fecha data dato day tag jour `
	timeWords = sessionWords + dateWords + `time timestamp ts dt at on zeit uhrzeit zeitpunkt heure tijd hora ora tid tidspunkt
		utc gmt local actual `
	// wishWords mark what a driver asked for, as opposed to what happened.
	wishWords = `estimated expected requested planned desired geplante? prevue? `
	nameWords = `id name number no nr num code nom nummer naam nombre nome identifier ref de du la `
)

var (
	startRole = roleOf(timeWords+wishWords,
		`plugin pluggedin connect connection connected arrival ankunft arrivee aankomst llegada arrivo eingesteckt`,
		`start started begin beginn anfang debut demarrage inicio inizio`, `from von`)
	endRole = roleOf(timeWords+wishWords,
		`plugout unplug unplugged disconnect disconnection disconnected departure abfahrt depart vertrek salida partenza ausgesteckt`,
		`end ended stop stopped stopp finish finished ende fin einde? fine fim slutt?`, `to until bis`)
	dateRole     = roleOf(sessionWords, dateWords)
	durationRole = roleOf(sessionWords+`total totale gesamt time zeit in s secs? seconds sekunden mins? minutes minuten h hrs? hours stunden hh mm ss`,
		`connected connection plugged plugin stay dwell parking standzeit`, `duration dauer duree duur duracion durata duracao varighet`,
		`chargingtime chargetime ladezeit`)
	energyRole = roleOf(sessionWords+wishWords+`total totale totaal gesamt sum el in menge amount`,
		`delivered charged dispensed consumed supplied geladene? delivree geleverde? entregada erogata`,
		`energy energie energia energi consumption consommation consumo consum verbrauch verbruik forbruk lademenge usage volume [km]?wh`)
	siteRole    = roleOf(nameWords+`charging lade`, `site standort sitio sito`, `location locatie garage carpark lieu ubicacion`)
	stationRole = roleOf(nameWords+`charging charge lade laad recharge`, `station estacion stazione estacao stasjon`)
	chargerRole = roleOf(nameWords, `charger chargepoint chargingpoint chargebox cp evse borne pointdecharge pdc ladepunkt ladesaule
		wallbox laadpaal laadpunt cargador colonnina carregador lader`)
	connectorRole = roleOf(nameWords+`borne courant`, `connector connecteur conector connettore port outlet socket prise anschluss`)
	zoneRole      = roleOf(`name id`, `timezone tz zeitzone`)

	wish     = regexp.MustCompile(strings.Join(strings.Fields(wishWords), "|"))
	brackets = regexp.MustCompile(`[(\[].*[)\]]`)
	inUTC    = regexp.MustCompile(`utc|gmt`)
)

// columns returns those whose headings fit, the best first.
func (r role) columns(t *table.Table) []int {
	var facts, wishes []int
	keys := make([]string, len(t.Headings))
	for i, heading := range t.Headings {
		keys[i] = table.Key(brackets.ReplaceAllString(heading, ""))
	}
	for _, pattern := range r() {
		for i, key := range keys {
			switch {
			case !pattern.MatchString(key) || slices.Contains(facts, i) || slices.Contains(wishes, i) || isPersonal(t.Headings[i]):
			case isWish(t.Headings[i]):
				wishes = append(wishes, i)
			default:
				facts = append(facts, i)
			}
		}
	}
	return append(facts, wishes...)
}

func isWish(heading string) bool { return wish.MatchString(table.Key(heading)) }

// isPersonal recognises the heading of a column that may identify a driver.
func isPersonal(heading string) bool { return words.IsPersonal(table.Key(heading)) }
