package sessionfile

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"chargesim.dev/chargesim/workers/input/internal/stamp"
	"chargesim.dev/chargesim/workers/input/internal/words"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// role recognises the headings of one kind of column by their keys. The better patterns come first. They are compiled on
// first use, since they would be a quarter of every command's start.
type role func() []*regexp.Regexp

// either returns a pattern that matches any of some words.
func either(list string) string { return "(?:" + strings.Join(strings.Fields(list), "|") + ")" }

// roleOf makes a role whose headings hold a word of one tier, and besides only fillers and words of any tier.
func roleOf(fillers string, tiers ...string) role {
	return sync.OnceValue(func() (patterns []*regexp.Regexp) {
		around := either(fillers+" "+strings.Join(tiers, " ")) + "*"
		for _, tier := range tiers {
			patterns = append(patterns, regexp.MustCompile("^"+around+either(tier)+around+"$"))
		}
		return patterns
	})
}

// matcher returns a test for a pattern that is compiled on first use.
func matcher(pattern string) func(string) bool {
	compiled := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
	return func(text string) bool { return compiled().MatchString(text) }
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
	idWords   = `id uid number no nr num code nummer identifier ref `
	nameWords = idWords + `name nom naam nombre nome de du la `

	plugInWords  = `plugin pluggedin connect connection connected arrival ankunft arrivee aankomst llegada arrivo eingesteckt `
	startWords   = `start started begin beginn anfang debut demarrage inicio inizio `
	createdWords = `created creation erstellt cree creato creado criado aangemaakt `
	plugOutWords = `plugout unplug unplugged disconnect disconnection disconnected departure abfahrt depart vertrek salida partenza ausgesteckt `
	endWords     = `end ended stop stopped stopp finish finished ende fin einde? fine fim slutt? termine terminado finito beeindigd final `

	deliveredWords = `delivered charged dispensed consumed supplied geladene? delivree geleverde? entregada erogata `
	energyWords    = `energy energie energia energi consumption consommation consumo consum verbrauch verbruik forbruk lademenge usage volume [km]?wh `
	amountWords    = sessionWords + wishWords + `total totale totaal gesamt sum el in menge amount `
	readingWords   = `meter reading value register index zahler zaehler stand wert compteur releve waarde contador contatore lectura maler
		energy energie energia [km]?wh `
	stationWords = `station estacion stazione estacao stasjon `
	zoneWords    = `timezone tz zeitzone `
)

var (
	startRole = roleOf(timeWords+wishWords, plugInWords, startWords, `from von`)
	endRole   = roleOf(timeWords+wishWords, plugOutWords, endWords, `to until bis`)
	// createdRole is for the time at which a row was made, which is the start only in a log that has no other.
	createdRole  = roleOf(timeWords, createdWords)
	dateRole     = roleOf(sessionWords, dateWords)
	durationRole = roleOf(sessionWords+`total totale gesamt time zeit in s secs? seconds sekunden mins? minutes minuten h hrs? hours stunden hh mm ss`,
		`connected connection plugged plugin stay dwell parking standzeit`, `duration dauer duree duur duracion durata duracao varighet`,
		`chargingtime chargetime ladezeit`)
	energyRole     = roleOf(amountWords, deliveredWords, energyWords)
	meterStartRole = roleOf(sessionWords+readingWords+`at in do cumulative`, startWords+`starting anfangs initiale? inicial before`)
	meterStopRole  = roleOf(sessionWords+readingWords+`at in do cumulative`, endWords+`ending finale after`)
	siteRole       = roleOf(nameWords+`charging lade`, `site standort sitio sito`, `location locatie garage carpark lieu ubicacion`)
	stationRole    = roleOf(nameWords+`charging charge lade laad recharge`, stationWords)
	addressRole    = roleOf(stationWords+`site location standort charging charger street line full 1 de du la`,
		`address adresse adres direccion indirizzo endereco anschrift`) //nolint:misspell // These are in several languages.
	chargerRole = roleOf(nameWords, `charger chargepoint chargingpoint chargebox cp evse borne pointdecharge pdc ladepunkt ladesaule
		wallbox laadpaal laadpunt oplaadpunt loadpoint cargador colonnina carregador lader`)
	connectorRole = roleOf(nameWords+`borne courant`, `connector connecteur conector connettore port outlet socket prise anschluss`)
	zoneRole      = roleOf(`name id `+plugInWords+startWords, zoneWords)
	endZoneRole   = roleOf(`name id`, either(plugOutWords+endWords)+either(zoneWords))

	isTimeWord   = matcher("^" + either(timeWords+wishWords+plugInWords+startWords+createdWords+plugOutWords+endWords+`plug plugged in out`) + "$")
	isEnergyWord = matcher("^" + either(amountWords+deliveredWords+energyWords) + "$")
	hasReading   = matcher(either(readingWords))
	// namesAnID fits the key of a column of stations that has their ids.
	namesAnID = matcher("^" + either(idWords) + "(?:de|du|la)*" + either(stationWords) + "|" + either(idWords) + "$")

	wish     = regexp.MustCompile(either(wishWords))
	brackets = regexp.MustCompile(`[(\[].*[)\]]`)
)

// columns returns those whose headings fit, the best first.
func (r role) columns(t *table.Table) []int { return r.columnsBy(t, table.Key) }

// zonedColumns is columns for headings that also name a zone, such as "Start CET".
func (r role) zonedColumns(t *table.Table) []int {
	return r.columnsBy(t, func(heading string) string {
		// Rows of numbers are tried as headings too, and finding a zone is slow.
		if !strings.ContainsFunc(heading, unicode.IsLetter) {
			return ""
		}
		_, rest, _ := stamp.FindZone(heading, wallclock.Zone{}) // A misspelt zone is noted if the column is read.
		return table.Key(strings.Join(rest, ""))
	})
}

func (r role) columnsBy(t *table.Table, keyOf func(heading string) string) []int {
	var facts, wishes []int
	keys := make([]string, len(t.Headings))
	for i, heading := range t.Headings {
		keys[i] = keyOf(brackets.ReplaceAllString(heading, ""))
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

// isReading recognises a heading that speaks of a meter or of energy, if only in its brackets.
func isReading(heading string) bool { return hasReading(table.Key(heading)) }

// isPersonal recognises the heading of a column that may identify a driver.
func isPersonal(heading string) bool { return words.IsPersonal(table.Key(heading)) }
