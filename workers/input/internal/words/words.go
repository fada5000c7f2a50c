// Package words splits headings, titles and cells into words, for the readers of times and of units.
package words

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Word is a run of letters, a run of digits, or one sign such as / or €.
type Word struct {
	// Text is in lower case, and has no accents.
	Text string
	// Bracket numbers the pair of brackets that the word stands in, from 1. It is 0 outside brackets.
	Bracket int
}

// IsNumber says whether the word is digits.
func (w Word) IsNumber() bool { return w.Text != "" && w.Text[0] >= '0' && w.Text[0] <= '9' }

// Split returns the words of a text. It parts energyKWh, WhDelivered and UTCTime at their capitals, but not kWh.
func Split(text string) (words []Word) {
	runes := []rune(strings.Map(func(r rune) rune {
		if r >= 0x300 && r <= 0x36f { // These are the accents of Latin letters.
			return -1
		}
		return r
	}, norm.NFKD.String(text)))
	is := func(class func(rune) bool, i int) bool { return i >= 0 && i < len(runes) && class(runes[i]) }
	isLetter := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsMark(r) }
	bracket, brackets := 0, 0
	for i := 0; i < len(runes); {
		start, r := i, runes[i]
		switch i++; {
		case isLetter(r):
			for ; is(isLetter, i); i++ {
				afterSmall := i-2 >= start && is(unicode.IsLower, i-1) && (is(unicode.IsLower, i-2) || is(unicode.IsLower, i+1) && is(unicode.IsLower, i+2))
				afterCapitals := i-3 >= start && is(unicode.IsUpper, i-1) && is(unicode.IsUpper, i-2) && is(unicode.IsLower, i+1) && is(unicode.IsLower, i+2)
				if is(unicode.IsUpper, i) && (afterSmall || afterCapitals) {
					break
				}
			}
		case unicode.IsDigit(r):
			for is(unicode.IsDigit, i) {
				i++
			}
		case strings.ContainsRune("([{", r):
			brackets++
			bracket = brackets
			continue
		case strings.ContainsRune(")]}", r):
			bracket = 0
			continue
		case r != '/' && r != '%' && !unicode.Is(unicode.Sc, r):
			continue
		}
		words = append(words, Word{norm.NFC.String(strings.ToLower(string(runes[start:i]))), bracket})
	}
	return words
}

// Set is a vocabulary.
type Set map[string]bool

// SetOf returns the words of a text that has spaces between them.
func SetOf(list string) Set {
	set := Set{}
	for word := range strings.FieldsSeq(list) {
		set[word] = true
	}
	return set
}

// Unglue splits a word that is made of known words alone, such as datetimeutc. It returns nil for any other word. Parts
// have two letters or more, and the longest first part is preferred.
func Unglue(word string, known func(part string) bool) []string {
	const shortest, longestWord = 2, 48
	if len(word) > longestWord {
		return nil
	}
	// rest[i] is the parts of word[i:], if it has any.
	rest := make([][]string, len(word)+1)
	for from := len(word) - shortest; from >= 0; from-- {
		for until := len(word); until >= from+shortest && rest[from] == nil; until-- {
			if (until == len(word) || rest[until] != nil) && known(word[from:until]) {
				rest[from] = append([]string{word[from:until]}, rest[until]...)
			}
		}
	}
	return rest[0]
}

var (
	person = regexp.MustCompile(`user|driver|badge|card|rfid|idtag|tagid|token|customer|client|member|email|account|licen[cs]eplate|` +
		`nutzer|fahrer|kunde|karte|kennzeichen|utilisateur|conducteur|carte|gebruiker|usuario|tarjeta|utente|bruker`)
	place = regexp.MustCompile(`(site|location|station|standort|charger)(id|name)?$`)
)

// IsPersonal recognises the key of a heading whose column may identify a driver. No message may quote its cells.
func IsPersonal(key string) bool { return person.MatchString(key) && !place.MatchString(key) }
