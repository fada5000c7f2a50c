// Package unused finds the fields that a manifest sets and that do nothing, given the rest of the manifest. Such a field
// is no error, but its author expects something of it, so it draws a warning.
package unused

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// Field is a field that does nothing, or not what its name suggests.
type Field struct {
	// Path is below the model, such as fleets[0].parkFor.
	Path string
	// named is the path with names in place of positions, which stays the same when a Sweep removes an earlier entry.
	// pattern is the path with empty brackets.
	named, pattern string
	rule           *rule
	// steps are the positions of the struct fields and list entries that lead to the field.
	steps []int
}

// NoEffect says that the field cannot change the digest. The other fields change some figure, but not the one that
// their author is likely to have in mind.
func (f Field) NoEffect() bool { return strings.HasPrefix(f.rule.text, noEffect) }

// Fields returns the unused fields of a validated model, whether or not they have their default values. It does not list
// the fields below one that it lists.
func Fields(spec *v1alpha1.Model) []Field { return survey(spec, false).unused }

// Warnings returns the warnings for a Scenario's validated model. A field at its default value draws none, so it makes
// no difference whether the defaults have been filled in.
func Warnings(spec *v1alpha1.Model) []string {
	found := survey(spec, false)
	return warnings(slices.DeleteFunc(found.unused, found.isDefault), func(f Field) string { return "spec." + f.Path })
}

// IsWarning says whether a warning is about an unused field.
func IsWarning(warning string) bool {
	return slices.ContainsFunc(rules, func(r rule) bool { return strings.Contains(warning, r.text) })
}

// Sweep finds the fields that work at no point of a Sweep. The zero Sweep has no points.
type Sweep struct {
	unused []Field
	// works has the named path and the pattern of each field that a rule covers, and says whether it has worked at any point.
	works map[string]bool
}

// Add takes in the validated model of a point. It passes over the fields for whose paths skip returns true. tables says
// that the model's tables are written in the end.
func (s *Sweep) Add(spec *v1alpha1.Model, tables bool, skip func(path string) bool) {
	if s.works == nil {
		s.works = map[string]bool{}
	}
	found := survey(spec, !tables)
	for _, f := range found.working {
		s.works[f.named], s.works[f.pattern] = true, true
	}
	for _, f := range found.unused {
		if _, known := s.works[f.named]; !known && !skip(f.Path) && !found.isDefault(f) {
			s.unused, s.works[f.named] = append(s.unused, f), false
		}
	}
}

// Warnings returns a warning for each field that works at no point. It names the field as an axis would. varied has the
// paths of the axes. A path with [*] cannot pass over an entry, so it is enough that it works in any entry.
func (s *Sweep) Warnings(varied []string) []string {
	var inEveryEntry []string
	for _, path := range varied {
		if strings.Contains(path, "[*]") {
			inEveryEntry = append(inEveryEntry, selector.ReplaceAllString(path, "[]"))
		}
	}
	never := slices.DeleteFunc(slices.Clone(s.unused), func(f Field) bool {
		return s.works[f.named] || s.works[f.pattern] && slices.Contains(inEveryEntry, f.pattern)
	})
	return warnings(never, func(f Field) string { return "spec.template." + f.named })
}

var selector = regexp.MustCompile(`\[[^\]]*\]`)

// mostAlike is how many entries of a list get the same warning. More would crowd other warnings out of the status.
const mostAlike = 3

func warnings(fields []Field, name func(Field) string) (texts []string) {
	type kind struct {
		pattern string
		rule    *rule
	}
	all, shown := map[kind]int{}, map[kind]int{}
	for _, f := range fields {
		all[kind{f.pattern, f.rule}]++
	}
	for _, f := range fields {
		k, text := kind{f.pattern, f.rule}, name(f)+": "+f.rule.text
		if shown[k]++; shown[k] == mostAlike && all[k] > mostAlike {
			text += fmt.Sprintf(" (and so for %d more like it)", all[k]-mostAlike)
		}
		if shown[k] <= mostAlike {
			texts = append(texts, text)
		}
	}
	return texts
}
