package roadfile

import (
	"bytes"
	"fmt"
	"html"
	"math"
	"strconv"

	"chargesim.dev/chargesim/api/limits"
)

// xmlScanner steps through the elements of a UTF-8 document without copying it, which encoding/xml does
// too slowly for a city's map (BenchmarkXML). It checks that elements nest and close, and ignores namespaces.
type xmlScanner struct {
	data []byte
	at   int
	// name is the element just opened, or just closed if closing is set.
	name       []byte
	closing    bool
	attributes tags
	// open holds the names of the open elements. An element that is closing has already been removed.
	open [][]byte
	// empty is set on an element that closes itself.
	empty bool
	err   error
}

// next moves to the next start or end of an element. It returns false at the end of the data, or an error.
func (x *xmlScanner) next() bool {
	switch {
	case x.err != nil:
		return false
	case x.empty:
		x.empty, x.closing, x.open = false, true, x.open[:len(x.open)-1]
		return true
	}
	for x.skipToTag() && x.at < len(x.data) {
		switch rest := x.data[x.at:]; {
		case rest[0] == '/':
			return x.endElement()
		case rest[0] == '?':
			x.skipPast("?>")
		case rest[0] != '!':
			return x.startElement()
		case bytes.HasPrefix(rest, []byte("!--")):
			x.at += len("!--")
			x.skipPast("-->")
		case bytes.HasPrefix(rest, []byte("![CDATA[")):
			x.skipPast("]]>")
		}
		// A document type and its inner declarations each start with "<!", and need no closer look.
	}
	return !x.ended() && x.cutShort()
}

func (x *xmlScanner) ended() bool { return x.closing && len(x.open) == 0 }

func (x *xmlScanner) skipPast(mark string) bool {
	i := bytes.Index(x.data[x.at:], []byte(mark))
	if i < 0 {
		x.at = len(x.data)
		return false
	}
	x.at += i + len(mark)
	return true
}

// skipToTag is skipPast("<"). Tags mostly stand a few spaces apart, where a loop beats a call.
func (x *xmlScanner) skipToTag() bool {
	data, at := x.data, x.at
	for at < len(data) && data[at] <= ' ' {
		at++
	}
	if x.at = at; x.take('<') {
		return true
	}
	return x.skipPast("<")
}

var endsName = [256]bool{' ': true, '\t': true, '\r': true, '\n': true, '/': true, '>': true, '=': true, '<': true}

// word skips spaces, reads a name that may be empty, and skips spaces again.
func (x *xmlScanner) word() []byte {
	data, at := x.data, x.at
	for at < len(data) && data[at] <= ' ' {
		at++
	}
	start := at
	for at < len(data) && !endsName[data[at]] {
		at++
	}
	word := data[start:at]
	for at < len(data) && data[at] <= ' ' {
		at++
	}
	x.at = at
	return word
}

func (x *xmlScanner) take(c byte) bool {
	if x.at < len(x.data) && x.data[x.at] == c {
		x.at++
		return true
	}
	return false
}

func (x *xmlScanner) startElement() bool {
	if x.ended() {
		return x.fail("a second document follows the first: merge them into one")
	}
	start := x.at
	x.name, x.closing, x.attributes = x.word(), false, x.attributes[:0]
	for key := x.word(); len(key) > 0; key = x.word() {
		if !x.take('=') {
			return x.malformed()
		}
		for x.at < len(x.data) && x.data[x.at] <= ' ' {
			x.at++
		}
		if !x.take('"') && !x.take('\'') {
			return x.malformed()
		}
		size := bytes.IndexByte(x.data[x.at:], x.data[x.at-1])
		if size < 0 {
			return x.cutShort()
		}
		if x.at+size-start > limits.TokenBytes {
			return x.fail("the tag <%.40s> is longer than %d MiB: export the map again", x.name, limits.TokenBytes>>20)
		}
		x.attributes = append(x.attributes, tag{key, x.data[x.at : x.at+size]})
		x.at += size + 1
	}
	empty := x.take('/')
	if !x.take('>') || len(x.name) == 0 {
		return x.malformed()
	}
	if len(x.open) >= limits.MapNesting {
		return x.fail("elements nest more than %d deep", limits.MapNesting)
	}
	x.open, x.empty = append(x.open, x.name), empty
	return true
}

func (x *xmlScanner) endElement() bool {
	x.at++
	x.name, x.closing = x.word(), true
	if !x.take('>') {
		return x.malformed()
	}
	if len(x.open) == 0 || !bytes.Equal(x.open[len(x.open)-1], x.name) {
		return x.fail("</%.40s> does not close the element that is open", x.name)
	}
	x.open = x.open[:len(x.open)-1]
	return true
}

func (x *xmlScanner) malformed() bool {
	if x.at >= len(x.data) {
		return x.cutShort()
	}
	return x.fail("the tag <%.40s> is malformed", x.name)
}

func (x *xmlScanner) cutShort() bool {
	x.at = len(x.data)
	return x.fail("the file is truncated: download or export it again")
}

// fail keeps the first error, with its line, and returns false.
func (x *xmlScanner) fail(format string, arguments ...any) bool {
	if x.err == nil {
		x.err = fmt.Errorf("line %d: %s", lineAt(x.data, x.at), fmt.Sprintf(format, arguments...))
	}
	return false
}

func lineAt(data []byte, offset int) int { return 1 + bytes.Count(data[:offset], []byte("\n")) }

// within reports whether the current element's parent has the given name.
func (x *xmlScanner) within(parent string) bool {
	depth := len(x.open)
	if !x.closing {
		depth--
	}
	return depth > 0 && string(x.open[depth-1]) == parent
}

// value returns an attribute with its character references resolved, or nil if it is absent.
func (x *xmlScanner) value(key string) []byte { return unescape(x.attributes.find(key)) }

func (x *xmlScanner) text(key string) string { return string(x.value(key)) }

// content returns the text that directly follows the start of the current element.
func (x *xmlScanner) content() string {
	if x.empty {
		return ""
	}
	text, _, _ := bytes.Cut(x.data[x.at:], []byte("<"))
	return string(bytes.TrimSpace(unescape(text)))
}

func unescape(raw []byte) []byte {
	if bytes.IndexByte(raw, '&') < 0 {
		return raw
	}
	return []byte(html.UnescapeString(string(raw)))
}

// number reads an attribute that must be a finite number.
func (x *xmlScanner) number(key string) float64 {
	value, ok := parseNumber(string(x.attributes.find(key)))
	if !ok {
		x.fail("<%s> needs a number in %s, and has %.40q", x.name, key, x.value(key))
	}
	return value
}

// fixedPoint reads plain digits with at most some decimals, and returns them in units of the last decimal.
// It is a shortcut for the ids and degrees that make up most of a map, and gives up on any other form.
func fixedPoint(text []byte, decimals int) (value int64, ok bool) {
	const mostDigits = 18
	negative := len(text) > 0 && text[0] == '-'
	if negative {
		text = text[1:]
	}
	point := -1
	for i, c := range text {
		switch {
		case c-'0' <= 9:
			value = 10*value + int64(c-'0')
		case c == '.' && point < 0 && i > 0 && decimals > 0:
			point = i
		default:
			return 0, false
		}
	}
	if point >= 0 {
		decimals -= len(text) - point - 1
	}
	for range decimals {
		value *= 10
	}
	if negative {
		value = -value
	}
	return value, len(text) > 0 && decimals >= 0 && len(text)+decimals <= mostDigits
}

func (x *xmlScanner) integer(key string) int64 {
	if value, plain := fixedPoint(x.attributes.find(key), 0); plain {
		return value
	}
	value, err := strconv.ParseInt(string(x.attributes.find(key)), 10, 64)
	if err != nil {
		x.fail("<%s> needs a whole number in %s, and has %.40q", x.name, key, x.value(key))
	}
	return value
}

func parseNumber(text string) (float64, bool) {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return 0, false
	}
	return value, true
}
