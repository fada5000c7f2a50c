package stamp

import (
	"slices"

	"chargesim.dev/chargesim/workers/input/internal/words"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// These are English, German, French, Dutch, Spanish, Italian, Portuguese and Scandinavian, without accents.
var (
	startWords = words.SetOf(`start starts starting started begin beginning begins from von ab anfang beginn debut van vanaf inicio inizio desde fra fran hb`)
	endWords   = words.SetOf(`end ends ending ended until till to bis ende fin tot eind einde fine fim hasta slutt slut til he`)
	// timeWords say nothing about the zone of a time, or about which end of its step it is.
	timeWords = words.SetOf(`time times timestamp timestamps stamp date dates datetime day days hour hours hourly hr hrs minute minutes min
		year month period periods interval intervals step slot quarter half ts dt t h d m s y index column unix epoch iso seconds ms
		local lokal locale lokale ortszeit clock valid validity delivery trading settlement operating opr market mtu isp ptu point
		measured reading recorded logged created observation sample forecast effective on at of the in and de du der des la y et und /
		yyyy yy mm dd hh ss jjjj tt aaaa jj datum zeit uhrzeit zeitstempel zeitpunkt zeitraum stunde tag liefertag heure jour horodate
		horodatage periode tijd tijdstip uur fecha hora periodo data ora giorno dato tid tidspunkt timme datumtijd
		日付 日時 時刻 年月日 受渡日 時刻コード 时间 日期 일시 날짜 시간`)
)

// Heading is what the heading of a column of times says about them.
type Heading struct {
	Zone StatedZone
	// Starts and Ends say that the heading calls its times the starts or the ends of their steps.
	Starts, Ends bool
	// Leftover has the words that were not understood.
	Leftover []string
}

// ReadHeading reads the heading of a column of times.
func ReadHeading(heading string, city wallclock.Zone) (h Heading, err error) {
	var rest []string
	h.Zone, rest, err = FindZone(heading, city)
	h.Starts = slices.ContainsFunc(rest, func(word string) bool { return startWords[word] })
	// A heading such as "from - to" stands over ranges.
	h.Ends = !h.Starts && slices.ContainsFunc(rest, func(word string) bool { return endWords[word] })
	for _, word := range rest {
		if !timeWords[word] && !startWords[word] && !endWords[word] && !(words.Word{Text: word}).IsNumber() {
			h.Leftover = append(h.Leftover, word)
		}
	}
	return h, err
}

// IsEnd recognises the heading of times that end their steps.
func IsEnd(heading string) bool {
	h, _ := ReadHeading(heading, wallclock.Zone{}) // A zone that is misspelt matters only if the column is read.
	return h.Ends
}
