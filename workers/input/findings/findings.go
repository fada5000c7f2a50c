// Package findings records what the reader of a file dropped and what it assumed.
package findings

import (
	"fmt"
	"slices"
)

// Findings holds what a reader dropped and assumed, each in the order in which it first came up.
type Findings struct {
	// Dropped counts the entries left out, by reason.
	Dropped []Count `json:"dropped,omitempty"`
	// Notes state what was assumed.
	Notes []string `json:"notes,omitempty"`
}

// Count is the number of entries with one reason.
type Count struct {
	Reason string `json:"reason"`
	Count  int    `json:"count"`
	// First locates the first such entry, such as "line 12". It may be empty.
	First string `json:"first,omitempty"`
}

func (c Count) String() string {
	if c.First == "" {
		return fmt.Sprintf("%s: %d", c.Reason, c.Count)
	}
	return fmt.Sprintf("%s: %d (first: %s)", c.Reason, c.Count, c.First)
}

// Add adds more to the count with the same reason, or else appends it unless it is zero. It returns the updated slice.
func Add(counts []Count, more Count) []Count {
	if i := slices.IndexFunc(counts, func(c Count) bool { return c.Reason == more.Reason }); i >= 0 {
		counts[i].Count += more.Count
	} else if more.Count > 0 {
		counts = append(counts, more)
	}
	return counts
}

// Drop counts entries that are left out.
func (f *Findings) Drop(reason string, count int) {
	f.Dropped = Add(f.Dropped, Count{Reason: reason, Count: count})
}

// DropAt counts one entry that is left out. where locates the entry in the file, such as "line 12".
func (f *Findings) DropAt(reason, where string) { f.Dropped = Add(f.Dropped, Count{reason, 1, where}) }

// Note states an assumption, once.
func (f *Findings) Note(format string, arguments ...any) {
	if note := fmt.Sprintf(format, arguments...); !slices.Contains(f.Notes, note) {
		f.Notes = append(f.Notes, note)
	}
}

// Clone returns a copy that can be added to.
func (f *Findings) Clone() Findings { return Findings{slices.Clone(f.Dropped), slices.Clone(f.Notes)} }

// Lines returns a sentence for each finding.
func (f *Findings) Lines() []string {
	var lines []string
	for _, count := range f.Dropped {
		lines = append(lines, "dropped as "+count.String())
	}
	return append(lines, f.Notes...)
}
