package casescript

import (
	"fmt"
	"strconv"
	"strings"
)

// scanner reads a script's tokens. Its first error is kept and empties the remaining text, so that every loop over the
// text stops.
type scanner struct {
	rest string
	line int
	// spaced says that blanks came before rest. Between brackets they separate cells.
	spaced bool
	err    error
}

func (s *scanner) failf(format string, arguments ...any) {
	if s.err == nil {
		s.err, s.rest = fmt.Errorf("line %d: %s", s.line, fmt.Sprintf(format, arguments...)), ""
	}
}

// excerpt quotes the start of a text's first line.
func excerpt(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	if line == "" {
		return "the end of the line"
	}
	return fmt.Sprintf("%.40q", strings.TrimSpace(line))
}

// at returns a byte ahead, or 0 past the end.
func (s *scanner) at(ahead int) byte {
	if ahead < len(s.rest) {
		return s.rest[ahead]
	}
	return 0
}

// advance skips some bytes, and then any blanks, continuations and comment.
func (s *scanner) advance(bytes int) {
	s.rest, s.spaced = s.rest[bytes:], false
	for {
		switch c := s.at(0); {
		case c == ' ' || c == '\t':
			s.rest = s.rest[1:]
		case c == '%' || c == '#':
			s.rest = s.rest[s.lineLength():]
		case strings.HasPrefix(s.rest, "..."):
			s.dropLine()
		default:
			return
		}
		s.spaced = true
	}
}

func (s *scanner) lineLength() int {
	if length := strings.IndexByte(s.rest, '\n'); length >= 0 {
		return length
	}
	return len(s.rest)
}

func (s *scanner) dropLine() {
	_, s.rest, _ = strings.Cut(s.rest, "\n")
	s.line++
}

// startLine skips block comments, whose marks stand alone on their lines and may nest.
func (s *scanner) startLine() {
	for depth := 0; s.rest != ""; s.dropLine() {
		if mark := strings.TrimSpace(s.rest[:s.lineLength()]); mark == "%{" {
			depth++
		} else if depth == 0 {
			break
		} else if mark == "%}" {
			depth--
		}
	}
	s.advance(0)
}

func (s *scanner) takeNewline() bool {
	if s.at(0) != '\n' {
		return false
	}
	s.dropLine()
	s.startLine()
	return true
}

func (s *scanner) take(symbol string) bool {
	found := strings.HasPrefix(s.rest, symbol)
	if found {
		s.advance(len(symbol))
	}
	return found
}

func (s *scanner) expect(symbol string) {
	if !s.take(symbol) {
		s.failf("expected %s, but found %s", symbol, excerpt(s.rest))
	}
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isLetter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }

// name reads a name with its fields, such as mpc.bus, or nothing.
func (s *scanner) name() string {
	if !isLetter(s.at(0)) {
		return ""
	}
	length := 1
	for c := s.at(length); isLetter(c) || isDigit(c) || c == '_' || c == '.' && isLetter(s.at(length+1)); c = s.at(length) {
		length++
	}
	name := s.rest[:length]
	s.advance(length)
	return name
}

func (s *scanner) number() float64 {
	length := 0
	digits := func() {
		for isDigit(s.at(length)) {
			length++
		}
	}
	digits()
	// A dot may also start an operator or a continuation.
	if s.at(length) == '.' && !strings.ContainsRune("*/^.", rune(s.at(length+1))) {
		length++
		digits()
	}
	if c := s.at(length); c == 'e' || c == 'E' {
		if length++; s.at(length) == '+' || s.at(length) == '-' {
			length++
		}
		digits()
	}
	number, err := strconv.ParseFloat(s.rest[:length], 64)
	if err != nil || isLetter(s.at(length)) {
		s.failf("%s does not start with a real number", excerpt(s.rest))
		return 0
	}
	s.advance(length)
	return number
}

// quoted reads a string literal, in which a doubled quote stands for a single quote character.
func (s *scanner) quoted() string {
	quote := s.rest[:1]
	for i := 1; i < len(s.rest) && s.rest[i] != '\n'; i++ {
		if s.rest[i] != quote[0] {
			continue
		}
		if i++; s.at(i) != quote[0] {
			text := strings.ReplaceAll(s.rest[1:i-1], quote+quote, quote)
			s.advance(i)
			return text
		}
	}
	s.failf("a text has no closing quote")
	return ""
}
