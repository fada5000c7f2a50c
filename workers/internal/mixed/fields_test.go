package mixed

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/unused"
	"chargesim.dev/chargesim/workers/metrics"
)

// mayChangeNothing lists the settings that need neither change the digest nor draw a warning.
var mayChangeNothing = []struct {
	pattern *regexp.Regexp
	// context is a class in which alone the exception holds, or empty.
	context, reason string
}{
	{regexp.MustCompile(`^output\.(stops|loads)$|\.writeLP$`), "", "It adds a file that the digest leaves out."},
	{regexp.MustCompile(`\.(classes|links|lines)\[\]\.name$`), "", "It is a label, and keys no random numbers."},
	{regexp.MustCompile(`\.(from|zones)\.`), "", "It says where a file is, and only the file's content counts."},
}

// A field can be without effect in one run by chance, as a queueLimit that is never reached is. So the property has two
// halves, each of which is strict:
//
//   - A field that draws no warning must change the digest in some scenario of each context, such as each policy.
//   - A field that is said to have no effect must never change the digest.
//
// A field is tried in a context only until it has shown an effect there. Without -scenarios, contexts are not told apart.
func TestEveryFieldChangesTheDigestOrDrawsAWarning(t *testing.T) {
	p := fieldProperty{seen: seenValues{}, silent: map[fieldCell]*fieldTrials{}, warned: map[fieldCell]*fieldTrials{}, byContext: *scenarios > 0}
	eachScenario(t, 300, p.try)

	var live, open int
	for _, cell := range slices.SortedFunc(maps.Keys(p.silent), fieldCell.compare) {
		switch trials := p.silent[cell]; {
		case trials.changed:
			live++
		case len(trials.seeds) < enoughInVain:
			open += min(len(trials.seeds), 1)
		case cell.context == everywhere || p.silent[fieldCell{cell.pattern, everywhere}].changed:
			t.Errorf("%s draws no warning and changes no digest in %s (seeds %v): make it work, or add a rule to package unused",
				cell.pattern, cell.context, trials.seeds[:5])
		}
	}
	t.Logf("%d changes without a warning: %d pairs of a field and a context show an effect, and %d were tried too seldom to tell", p.silentRuns, live, open)
	t.Logf("%d changes of fields that are said to have no effect, in %d pairs", p.warnedRuns, len(p.warned))
	if p.silentRuns == 0 || p.warnedRuns == 0 {
		t.Error("one half of the property was never tried")
	}
}

const (
	// enoughInVain is the number of scenarios after which a field that has changed nothing counts as dead in a context.
	enoughInVain = 50
	// mostRefused is how often a field's changes may be invalid in a context, beyond five times for each valid change.
	mostRefused = 8
)

type fieldCell struct{ pattern, context string }

func (c fieldCell) compare(other fieldCell) int {
	return cmp.Or(cmp.Compare(c.pattern, other.pattern), cmp.Compare(c.context, other.context))
}

type fieldTrials struct {
	seeds   []uint64
	refused int
	changed bool
}

type fieldProperty struct {
	byContext bool
	seen      seenValues
	// silent has the changes that drew no warning, and warned the changes of fields that are said to have no effect.
	silent, warned         map[fieldCell]*fieldTrials
	silentRuns, warnedRuns int
}

func (p *fieldProperty) try(t *testing.T, seed uint64, s Scenario) {
	p.seen.learn(s.Spec)
	p.seen.learn(s.Spec.WithDefaults())
	random, idle := rand.New(rand.NewPCG(seed, 0)), unused.Fields(s.Spec)
	var before *metrics.Result
	for _, field := range settingsOf(s.Spec) {
		silent, warned := p.wanted(p.silent, field, enoughInVain), p.wanted(p.warned, field, 2)
		if silent == nil && warned == nil {
			continue
		}
		value := p.seen.farFrom(field, random)
		was, wasIdle := covering(idle, field.path)
		if wasIdle && random.IntN(2) == 0 && strings.HasPrefix(was.Path, field.path) {
			value = "null" // This is the fix that most warnings suggest.
		}
		spec, err := specWith(s.Spec, field, value)
		if err != nil || spec.Validate("spec") != nil {
			refuse(silent)
			continue
		}
		is, isIdle := covering(unused.Fields(spec), field.path)
		cells, promised := silent, (value == "null" || isIdle && is.NoEffect()) && (field.value.IsZero() || wasIdle && was.NoEffect())
		if promised {
			cells = warned
		} else if isIdle || wasIdle || sameWithDefaults(s.Spec, spec) {
			continue
		}
		if cells == nil {
			continue
		}
		if before == nil {
			before = s.Run(t)
		}
		if !promised && before.Metrics["requests"] == "0" {
			continue // Hardly any field matters if nobody charges.
		}
		after := resultIfValid(t, Scenario{spec, s.Files})
		if after == nil {
			refuse(cells)
			continue
		}
		changed := after.Digest != before.Digest
		if promised {
			if p.warnedRuns++; changed {
				t.Errorf("%s is said to have no effect, but %s in place of %s changes the digest", field.path, value, field)
			}
		} else {
			p.silentRuns++
		}
		for _, trials := range cells {
			if !slices.Contains(trials.seeds, seed) {
				trials.seeds = append(trials.seeds, seed)
			}
			trials.changed = trials.changed || changed || isIgnoredAloud(after, field.path)
		}
	}
}

// wanted returns the trials of a field in each of its contexts that needs more of them.
func (p *fieldProperty) wanted(all map[fieldCell]*fieldTrials, field setting, enough int) (wanted []*fieldTrials) {
	contexts := field.contexts
	for _, exception := range mayChangeNothing {
		if exception.pattern.MatchString(field.pattern) {
			if exception.context == "" || slices.Contains(contexts, exception.context) {
				return nil
			}
		}
	}
	if !p.byContext {
		contexts = []string{everywhere}
	}
	for _, context := range contexts {
		cell := fieldCell{field.pattern, context}
		if all[cell] == nil {
			all[cell] = &fieldTrials{}
		}
		if trials := all[cell]; !trials.changed && len(trials.seeds) < enough && trials.refused < mostRefused+5*len(trials.seeds) {
			wanted = append(wanted, trials)
		}
	}
	return wanted
}

func refuse(cells []*fieldTrials) {
	for _, trials := range cells {
		trials.refused++
	}
}

// covering returns the unused field that is at a path, or encloses it.
func covering(fields []unused.Field, path string) (unused.Field, bool) {
	for _, f := range fields {
		if encloses(f.Path, path) {
			return f, true
		}
	}
	return unused.Field{}, false
}

func encloses(parent, path string) bool {
	rest, found := strings.CutPrefix(path, parent)
	return found && (rest == "" || rest[0] == '.' || rest[0] == '[')
}

// sameWithDefaults says that a change only spells out a default.
func sameWithDefaults(a, b *v1alpha1.Model) bool {
	return reflect.DeepEqual(a.WithDefaults(), b.WithDefaults())
}

// resultIfValid returns nil for a scenario that is refused.
func resultIfValid(t *testing.T, s Scenario) *metrics.Result {
	if s.Validate() != nil {
		return nil
	}
	result, err := s.Result(t.Context())
	if err != nil && !invalid.Is(err) && !strings.Contains(err.Error(), "has no file") {
		t.Errorf("%v in\n%s", err, s)
	}
	return result
}

// ignoredAloud matches the warnings that need the input files, and so are given where those are read.
var ignoredAloud = regexp.MustCompile(`^spec\.([^:]+): .*(is ignored|has no effect, since|applies to no charger)`)

func isIgnoredAloud(result *metrics.Result, path string) bool {
	return slices.ContainsFunc(result.Warnings, func(warning string) bool {
		match := ignoredAloud.FindStringSubmatch(warning)
		if match == nil || !encloses(match[1], path) {
			return false
		}
		return match[2] != "is ignored" || strings.Contains(warning, path[strings.LastIndex(path, ".")+1:])
	})
}
