package measure

import (
	"fmt"
	"regexp"
	"slices"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/currency"

	"chargesim.dev/chargesim/workers/input/internal/words"
)

var (
	per = words.SetOf("/ per pro je par por pr al")

	// cents are hundredths wherever they stand, and shortCents only just before the energy or the currency.
	cents = words.SetOf(`cent cents centime centimes centimo centimos centesimo centesimi centavo centavos centen eurocent eurocents eurocenten
		uscents eurct euroct ctseur cteur ceur ceuro centeur cusd pence penny gbx gbpx ore øre ører oere rappen grosz grosze groszy sentti senttia
		paise paisa filler haler ¢`)
	shortCents = words.SetOf("c ct cts p rp snt euroc usc")
	currencies = words.SetOf(`euro euros eur usd gbp chf dkk nok sek pln czk huf aud nzd cad cny jpy inr dollar dollars kr kroner kronor
		franken francs fr zl zł kc lei ft rs yen yuan won rmb us r a nz 円 元 원`)

	grams       = map[string]float64{"g": 1, "gram": 1, "grams": 1, "gramm": 1, "kg": 1e3, "t": 1e6, "mt": 1e6, "tonne": 1e6, "tonnes": 1e6, "tonnen": 1e6, "ton": 1e6, "tons": 1e6, "lb": pound, "lbs": pound}
	carbonMass  = regexp.MustCompile(`^(g|gr|kg|t|mt|lbs?)?(?:eq)?co$`)
	carbonWords = words.SetOf("2 e eq eqv equiv equivalent aq carbon of metric")
)

const pound = 453.59237

func isCurrency(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	return currencies[word] && len(word) > 1 && word != "us" || unicode.Is(unicode.Sc, first)
}

// perEnergy reads a price or a carbon intensity whose energy is a match.
func perEnergy(list []words.Word, energy match) (r Reading, isRate bool) {
	end, divided := energy.from, false
	if end > 0 && per[list[end-1].Text] {
		end, divided = end-1, true
	}
	// The scale is that of one whole unit of money, or one gram.
	r.Scale = 1e9 / energy.Scale
	from, isRate := r.readMass(list[:end])
	if !isRate {
		if from, isRate = r.readMoney(list, end, divided); !isRate && (!divided || energy.Symbol != "kWh" && energy.Symbol != "MWh") {
			return Reading{}, false
		}
	}
	r.Last, r.Leftover = energy.until == len(list), append(r.Leftover, leftover(list, from, energy.until, true)...)
	r.Plain = r.Plain && r.Assumed == "" && r.Leftover == nil
	if from > 0 && list[from].Bracket == 0 && (list[from-1].Text == "k" || list[from-1].Text == "m") {
		r.Leftover, r.Plain = append(r.Leftover, list[from-1].Text), false
	}
	return r, true
}

// readMass reads the mass with which some words end, and returns where it starts.
func (r *Reading) readMass(list []words.Word) (from int, found bool) {
	carbon := slices.ContainsFunc(list, func(w words.Word) bool {
		return carbonMass.MatchString(w.Text) || w.Text == "carbon" || w.Text == "emissions"
	})
	for from = len(list) - 1; from >= 0; from-- {
		word := list[from].Text
		if m := carbonMass.FindStringSubmatch(word); m != nil && m[1] == "" || carbonWords[word] {
			continue
		} else if m != nil {
			word = m[1]
		}
		mass := grams[word]
		if carbon {
			mass = max(mass, map[string]float64{"gr": 1, "pound": pound, "pounds": pound}[word])
		}
		if mass == 0 {
			break
		}
		if before := list[max(from-1, 0)].Text; before == "short" {
			mass, from = 2000*pound, from-1
		} else if before == "metric" {
			from--
		} else if word == "ton" || word == "tons" {
			r.Assumed = "a ton is taken as 1,000 kg"
		}
		r.Kind, r.Scale, r.Plain = Carbon, r.Scale*mass, true
		return from, true
	}
	return 0, false
}

// readMoney reads the money that stands before a position, and returns where it starts. It leaves a price without a
// currency if there is none.
func (r *Reading) readMoney(list []words.Word, end int, divided bool) (from int, found bool) {
	var cent string
	for from = end; from > 0 && end-from < 3; from-- {
		word := list[from-1].Text
		// Beside a currency and a MWh, C and CT are rather the names of zones.
		if cents[word] || shortCents[word] && (from == end || r.Scale == 1e6) {
			cent = word
		} else if !isCurrency(word) && (!currencies[word] || from == end) {
			break
		}
	}
	found, r.Kind, r.Plain = from < end, Price, end-from == 1
	if !found && divided && end > 0 && len(list[end-1].Text) == 3 && list[end-1].Text != "all" {
		if _, err := currency.ParseISO(list[end-1].Text); err == nil {
			from, found = end-1, true
		}
	}
	if i := slices.IndexFunc(list, func(w words.Word) bool { return cents[w.Text] && w.Text != "ore" }); cent == "" && i >= 0 && (found || divided) {
		cent, found, r.Plain = list[i].Text, true, false
		r.Assumed = fmt.Sprintf("%q is taken to mean that the prices are hundredths", cent)
	} else if cent == "p" && end-from > 1 {
		r.Assumed = `"p" is taken as pence`
	}
	if cent != "" {
		r.Scale /= 100
	}
	r.NoCurrency = !found
	return from, found
}
