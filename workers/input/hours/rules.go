package hours

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// rule opens or closes some spans on each of some days.
type rule struct {
	days     [daysPerWeek]bool
	holidays bool
	spans    []span
	state    state
	// additional marks a rule after a comma, which adds to the earlier rules instead of replacing them.
	additional bool
}

// span is in minutes from a day's midnight, and may reach into the next day.
type span struct{ from, until int }

var (
	token    = regexp.MustCompile(`24/7|[0-9:]+|\pL+|[^\s\pZ]`)
	clock    = regexp.MustCompile(`^([0-9]{1,2}):([0-5][0-9])$`)
	dayNames = []string{"mo", "tu", "we", "th", "fr", "sa", "su"}
)

// parser holds the tokens that are yet to be read.
type parser struct{ tokens []string }

func rulesOf(text string) (rules []rule, err error) {
	p := &parser{token.FindAllString(strings.ReplaceAll(text, "–", "-"), -1)}
	for additional := false; ; {
		r, err := p.rule()
		if err != nil {
			return nil, err
		}
		r.additional = additional
		rules = append(rules, r)
		if additional = p.take(","); !additional && !p.take(";") && len(p.tokens) > 0 {
			return nil, p.wants("a semicolon or the end")
		}
		if len(p.tokens) == 0 {
			return rules, nil
		}
	}
}

func (p *parser) peek(ahead int) string {
	if ahead >= len(p.tokens) {
		return ""
	}
	return strings.ToLower(p.tokens[ahead])
}

func (p *parser) take(word string) bool {
	found := p.peek(0) == word
	if found {
		p.tokens = p.tokens[1:]
	}
	return found
}

func (p *parser) wants(what string) error {
	if len(p.tokens) == 0 {
		return fmt.Errorf("ends where it needs %s", what)
	}
	return fmt.Errorf("has %.20q where it needs %s", p.tokens[0], what)
}

func (p *parser) rule() (r rule, err error) {
	before := len(p.tokens)
	if isDay(p.peek(0)) {
		err = p.list(isDay, func() error { return p.days(&r) })
	} else {
		r.days = [daysPerWeek]bool{true, true, true, true, true, true, true}
	}
	if err == nil && !p.take("24/7") && clock.MatchString(p.peek(0)) {
		err = p.list(clock.MatchString, func() error { return p.span(&r) })
	}
	if err != nil {
		return r, err
	}
	if r.spans == nil {
		r.spans = []span{{0, minutesPerDay}}
	}
	if r.state = closed; !p.take("off") && !p.take("closed") {
		r.state = open
		p.take("open")
	}
	if len(p.tokens) == before {
		return r, p.wants("weekdays, times, 24/7 or off")
	}
	return r, nil
}

// list reads items with commas between them. A comma before anything else begins an additional rule.
func (p *parser) list(begins func(string) bool, item func() error) error {
	for {
		if err := item(); err != nil || !begins(p.peek(1)) || !p.take(",") {
			return err
		}
	}
}

func isDay(word string) bool { return word == "ph" || slices.Contains(dayNames, word) }

func (p *parser) days(r *rule) error {
	if p.take("ph") {
		r.holidays = true
		return nil
	}
	first := slices.Index(dayNames, p.peek(0))
	last := first
	if p.take(dayNames[first]); p.take("-") {
		if last = slices.Index(dayNames, p.peek(0)); last < 0 {
			return p.wants("a weekday from Mo to Su")
		}
		p.take(dayNames[last])
	}
	for day := first; day != last; day = (day + 1) % daysPerWeek {
		r.days[day] = true
	}
	r.days[last] = true
	return nil
}

func (p *parser) span(r *rule) error {
	from, ok := p.time(minutesPerDay)
	if !ok {
		return p.wants("a time up to 24:00")
	}
	if !p.take("-") {
		return p.wants("a hyphen and the closing time")
	}
	until, ok := p.time(2 * minutesPerDay)
	switch {
	case !ok:
		return p.wants("a closing time such as 20:00")
	case until == minutesPerDay-1: // Registers write 23:59 for midnight.
		until++
	}
	if until <= from {
		until += minutesPerDay
	}
	r.spans = append(r.spans, span{from, until})
	return nil
}

func (p *parser) time(latest int) (minute int, ok bool) {
	parts := clock.FindStringSubmatch(p.peek(0))
	if parts == nil {
		return 0, false
	}
	hour, _ := strconv.Atoi(parts[1])
	minute, _ = strconv.Atoi(parts[2])
	minute += 60 * hour
	return minute, minute <= latest && p.take(parts[0])
}
