package stamp

import "strings"

// cursor is the rest of a cell. Cells are scanned by hand, since regular expressions are too slow for millions of rows.
type cursor string

// number takes digits. Its value means nothing for more than 18.
func (c *cursor) number() (value, width int) {
	rest := *c
	for ; width < len(rest) && rest[width]-'0' <= 9; width++ {
		value = 10*value + int(rest[width]-'0')
	}
	*c = rest[width:]
	return value, width
}

// word takes Latin letters, and returns them in lower case.
func (c *cursor) word() string {
	rest, end := *c, 0
	for end < len(rest) && rest[end]|0x20-'a' < 26 {
		end++
	}
	*c = rest[end:]
	return strings.ToLower(string(rest[:end]))
}

// take takes one of some characters, and returns it or 0.
func (c *cursor) take(set string) byte {
	for i := 0; i < len(set) && *c != ""; i++ {
		if (*c)[0] == set[i] {
			*c = (*c)[1:]
			return set[i]
		}
	}
	return 0
}

// takeWord takes the next word if it is one of some.
func (c *cursor) takeWord(choices ...string) bool {
	after := *c
	word := after.word()
	for _, choice := range choices {
		if word == choice {
			*c = after
			return true
		}
	}
	return false
}

// skip takes spaces, and any of some characters.
func (c *cursor) skip(set string) {
	for c.take(" ") != 0 || c.take(set) != 0 {
	}
}
