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

// fieldExceptions lists the fields that need not change the digest, although they draw no warning.
var fieldExceptions = []struct {
	pattern *regexp.Regexp
	// seldom says that the field must still change the digest somewhere, but not in every context.
	seldom bool
	reason string
}{
	{regexp.MustCompile(`^output\.(stops|loads)$|\.writeLP$`), false, "It adds a file that the digest leaves out."},
	{regexp.MustCompile(`\.(classes|links|lines)\[\]\.name$`), false, "It is a label, and keys no random numbers."},
	{regexp.MustCompile(`\.(from|zones)\.[a-z]`), false, "It says where a file is, and only the file's content counts."},
	{
		regexp.MustCompile(`\.(where|dateOrder|timesAre|timeColumn|origin|destination|zoneKey)$|^carbon\.unit$|commutes\.column$|[cC]olumns\.`), false,
		"It says how to read a file, and may agree with what the reader would recognise. The readers' tests cover it.",
	},
	{
		regexp.MustCompile(`^information\.(arrivalError|reservationGrace)$|^selection\.(forecastEntries|candidates|threeLevel\..*Weight)$`), true,
		"It counts only where it tips a choice of station, which is rare among a few stations.",
	},
	{
		regexp.MustCompile(`suppliers\[\]\.availability$`), false,
		"It counts only where a supplier runs short of power to spare, which the generator's suppliers do not.",
	},
	{regexp.MustCompile(`\.plans\.within$`), false, "It drops only trips that end far from a road, which the generator's do not."},
	{
		regexp.MustCompile(`^mobileStorage\.plan$`), true,
		"Drivers who choose a station are planned for only from the third hour, which most of the generator's runs do not reach.",
	},
	{regexp.MustCompile(`^(sessions|observed)\[\]\.(firstDay|lastDay)$`), true, "The days that it drops are mostly outside a short run."},
}

// A field can be without effect in one run by chance, as a queueLimit that is never reached is. So the property has two
// halves, each of which is strict:
//
//   - A field that draws no warning must change the digest in some scenario of each context, such as each policy.
//   - A field that is said to have no effect must never change the digest.
//
// A field is tried in a context only until it has shown an effect there. Without -scenarios, contexts are not told apart.
func TestEveryFieldChangesTheDigestOrDrawsAWarning(t *testing.T) {
	p := fieldProperty{
		byContext: *scenarios > 0, enoughInVain: 50, effort: 4000,
		seen: seenValues{}, silent: map[fieldCell]*fieldTrials{}, warned: map[fieldCell]*fieldTrials{}, clashes: map[fieldCompany]int{},
	}
	if !p.byContext {
		p.enoughInVain = 25
	}
	eachScenario(t, 60, p.try)

	var live, open int
	for _, cell := range slices.SortedFunc(maps.Keys(p.silent), fieldCell.compare) {
		switch trials := p.silent[cell]; {
		case trials.changed:
			live++
		case len(trials.seeds) < p.enoughInVain:
			open += min(len(trials.seeds), 1)
		case cell.context == everywhere || p.silent[fieldCell{cell.pattern, everywhere}].changed:
			t.Errorf("%s draws no warning and changes no digest in %s (seeds %v): make it work, or add a rule to package unused",
				cell.pattern, cell.context, trials.seeds[:5])
		}
	}
	t.Logf("%d changes without a warning: %d pairs of a field and a context show an effect, and %d were tried too seldom to tell", p.silentRuns, live, open)
	t.Logf("%d changes of fields that are said to have no effect, and none may change the digest", p.warnedRuns)
	if p.silentRuns == 0 || p.warnedRuns == 0 {
		t.Error("one half of the property was never tried")
	}
}

// One run tries all rules that hold in a scenario, so that a few dozen scenarios find a warning that is often wrong.
func TestUnusedFieldsChangeNoDigestTogether(t *testing.T) {
	eachScenario(t, 40, func(t *testing.T, seed uint64, s Scenario) {
		changed, random := Scenario{s.Spec.WithDefaults(), s.Files}, rand.New(rand.NewPCG(seed, 0))
		var paths []string
		before := unused.Fields(changed.Spec)
		for _, field := range settingsOf(changed.Spec) {
			if was, isUnused := covering(before, field.path); !isUnused || !was.NoEffect() || !isQuantity(field) {
				continue
			}
			if field.value.Type() == reflect.TypeFor[v1alpha1.Coordinate]() {
				continue // A place off the map would be refused.
			}
			kept := field.value.String()
			field.value.SetString(strings.Trim(rescaled(field.String(), false, random), `"`))
			if changed.Spec.Validate("spec") != nil || !slices.EqualFunc(before, unused.Fields(changed.Spec), sameField) {
				field.value.SetString(kept)
				continue
			}
			paths = append(paths, field.path)
		}
		if paths != nil && changed.Run(t).Digest != s.Run(t).Digest {
			t.Errorf("%v are said to have no effect, but together they change the digest of\n%s", paths, s)
		}
	})
}

func sameField(a, b unused.Field) bool { return a.Path == b.Path && a.NoEffect() == b.NoEffect() }

func isQuantity(field setting) bool {
	return field.value.Kind() == reflect.String && quantity.MatchString(field.String())
}

// mostRefused is how often a field's changes may be of no use in a context, beyond five times for each trial.
const mostRefused = 8

type fieldCell struct{ pattern, context string }

func (c fieldCell) compare(other fieldCell) int {
	return cmp.Or(cmp.Compare(c.pattern, other.pattern), cmp.Compare(c.context, other.context))
}

// fieldCompany is a field with the set of its siblings that are set.
type fieldCompany struct {
	pattern  string
	siblings uint64
}

type fieldTrials struct {
	seeds   []uint64
	refused int
	changed bool
}

type fieldProperty struct {
	byContext bool
	// enoughInVain is the number of scenarios after which a field that has changed nothing counts as dead in a context.
	enoughInVain int
	// effort bounds the work that goes into one scenario, counted in events.
	effort int64
	seen   seenValues
	// silent has the changes that drew no warning, and warned the changes of fields that are said to have no effect.
	silent, warned         map[fieldCell]*fieldTrials
	silentRuns, warnedRuns int
	// clashes counts how much more often a field was invalid than valid, to stop setting it beside one that excludes it.
	clashes map[fieldCompany]int
}

// try changes some fields of a scenario, one at a time.
func (p *fieldProperty) try(t *testing.T, seed uint64, s Scenario) {
	if s.Spec = s.Spec.WithDefaults(); seed < *firstSeed+500 {
		p.seen.learn(s.Spec)
	}
	random, fields := rand.New(rand.NewPCG(seed, 0)), settingsOf(s.Spec)
	random.Shuffle(len(fields), func(i, j int) { fields[i], fields[j] = fields[j], fields[i] })
	base := baseline{Scenario: s, seed: seed, unused: unused.Fields(s.Spec)}
	// The fields that have changed nothing most often come first, so that a dead field soon has its full number of trials.
	inVain := map[string]int{}
	fields = slices.DeleteFunc(fields, func(field setting) bool {
		if _, isUnused := covering(base.unused, field.path); isUnused {
			return false
		}
		wanted := p.wanted(field, false)
		for _, trials := range wanted {
			inVain[field.path] = max(inVain[field.path], len(trials.seeds)/2)
		}
		return wanted == nil
	})
	slices.SortStableFunc(fields, func(a, b setting) int { return cmp.Compare(inVain[b.path], inVain[a.path]) })
	for _, field := range fields {
		if base.spent >= p.effort {
			return
		}
		p.change(t, &base, field, random)
	}
}

// baseline is a scenario before any change.
type baseline struct {
	Scenario
	seed   uint64
	unused []unused.Field
	// result is nil until it is needed.
	result *metrics.Result
	// spent is the work that has gone into the scenario's changes, counted in events.
	spent int64
}

// checkEffort and runEffort are about what it takes to check a spec, and to begin and end a run, counted in events.
const checkEffort, runEffort = 300, 400

func (p *fieldProperty) change(t *testing.T, base *baseline, field setting, random *rand.Rand) {
	was, wasUnused := covering(base.unused, field.path)
	silent, warned := p.wanted(field, false), p.wanted(field, true)
	if wasUnused && (!was.NoEffect() || warned == nil) || !wasUnused && silent == nil {
		return
	}
	value := p.seen.farFrom(field, random)
	if wasUnused && was.Path == field.path && random.IntN(2) == 0 {
		value = "null" // This is the fix that most warnings suggest.
	}
	company := fieldCompany{field.pattern, field.siblings}
	if value == "" || field.value.IsZero() && p.clashes[company] >= 2 {
		return
	}
	spec, err := specWith(base.Spec, field, value)
	if err != nil {
		t.Fatalf("%s cannot be %s: %v", field.path, value, err)
	}
	is, isUnused := covering(unused.Fields(spec), field.path)
	mustWork := !wasUnused && !isUnused
	mustNotWork := warned != nil && (value == "null" && wasUnused || isUnused && is.NoEffect() && (wasUnused || field.value.IsZero()))
	if !mustWork {
		refuse(silent)
	}
	if !mustWork && !mustNotWork || reflect.DeepEqual(spec.WithDefaults(), base.Spec) {
		refuse(warned)
		return
	}
	after := base.rerun(t, spec, field)
	if after == nil {
		p.clashes[company]++
		refuse(silent, warned)
		return
	}
	p.clashes[company]--
	changed := after.Digest != base.result.Digest
	if mustNotWork {
		if p.warnedRuns++; changed {
			t.Errorf("%s is said to have no effect, but %s in place of %s changes the digest", field.path, value, field)
		}
		note(warned, base.seed, false)
		return
	}
	p.silentRuns++
	// Hardly any field matters if nobody charges.
	if changed = changed || isIgnoredAloud(after, field.path); changed || after.Metrics["completed"] != "0" {
		note(silent, base.seed, changed)
	}
}

func note(cells []*fieldTrials, seed uint64, changed bool) {
	for _, trials := range cells {
		if trials.changed = trials.changed || changed; !slices.Contains(trials.seeds, seed) {
			trials.seeds = append(trials.seeds, seed)
		}
	}
}

// rerun runs the scenario with another spec. It returns nil if the spec is refused.
func (b *baseline) rerun(t *testing.T, spec *v1alpha1.Model, field setting) *metrics.Result {
	changed := Scenario{spec, b.Files}
	// The schema is slow to check, and leaves the size of a quantity to Validate.
	if b.spent += checkEffort; isQuantity(field) && spec.Validate("spec") != nil || !isQuantity(field) && changed.Validate() != nil {
		return nil
	}
	if b.spent += runEffort; b.result == nil {
		b.result = b.Run(t)
	}
	result, err := changed.Result(t.Context())
	if err != nil {
		if !invalid.Is(err) {
			t.Errorf("%v in\n%s", err, changed)
		}
		return nil
	}
	b.spent += result.Shards[0].Events
	return result
}

// wanted returns the trials of a field in each of its contexts that needs more of them, for one half of the property.
func (p *fieldProperty) wanted(field setting, mustNotWork bool) (wanted []*fieldTrials) {
	contexts := field.contexts
	for _, exception := range fieldExceptions {
		switch {
		case mustNotWork || !exception.pattern.MatchString(field.pattern):
		case exception.seldom:
			contexts = []string{everywhere}
		default:
			return nil
		}
	}
	all, enough := p.silent, p.enoughInVain
	if mustNotWork {
		all, enough = p.warned, 1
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

func refuse(cells ...[]*fieldTrials) {
	for _, trials := range slices.Concat(cells...) {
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
