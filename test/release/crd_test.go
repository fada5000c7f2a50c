package release_test

import (
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	apiextensions "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	"k8s.io/apimachinery/pkg/api/validation"
	"sigs.k8s.io/yaml"

	"chargesim.dev/chargesim/config/crd"
)

var definitions = map[string][]byte{"scenarios": crd.Scenario, "sweeps": crd.Sweep}

func parseCRD(t *testing.T, text []byte) *definition {
	t.Helper()
	var d definition
	check(t, yaml.UnmarshalStrict(text, &d))
	return &d
}

func (r release) crd(t *testing.T, plural string) *definition {
	return parseCRD(t, read(t, r, "crd/chargesim.dev_"+plural+".yaml"))
}

// firstCRD returns a fixed CRD, which the tests of the comparison change in many ways.
func firstCRD(t *testing.T, plural string) *definition { return releases(t)[0].crd(t, plural) }

func breaks(old, now *definition, looser ...string) string {
	c := comparer{looser: looser}
	c.definitions(old, now)
	return strings.Join(c.breaks, "\n")
}

func TestCRDsKeepAllThatWasReleased(t *testing.T) {
	forEach(t, releases(t), func(t *testing.T, r release) {
		looser := strings.Split(string(read(t, os.DirFS("testdata"), "looser-rules.txt")), "\n")
		for plural, text := range definitions {
			if found := breaks(r.crd(t, plural), parseCRD(t, text), looser...); found != "" {
				t.Errorf("%s\nA new rule or pattern that is no tighter goes into testdata/looser-rules.txt.", found)
			}
		}
	})
}

// Without --server-side, kubectl apply copies a whole CRD, as JSON, into an annotation. Fields that were added after
// release 0.2.0 are left out here, since the room is for them. A test in test/api checks that they fit.
func TestTheCRDsHave80kBOfRoomForNewFields(t *testing.T) {
	var keepOnly func(old, now *schema)
	keepOnly = func(old, now *schema) {
		if old == nil || now == nil {
			return
		}
		for name, field := range now.Properties {
			if released, known := old.Properties[name]; known {
				keepOnly(&released, &field)
			} else {
				delete(now.Properties, name)
			}
		}
		keepOnly(itemsOf(old), itemsOf(now))
	}
	for plural, text := range definitions {
		now := parseCRD(t, text)
		keepOnly(rootOf(releasesSince(t, "0.2.0")[0].crd(t, plural)), rootOf(now))
		if room := validation.TotalAnnotationSizeLimitB - len(encoded(t, now)); room < 80_000 {
			t.Errorf("%s leaves %d bytes for new fields: see describedInSweep in hack/shrinkcrds", plural, room)
		}
	}
}

func rootOf(d *definition) *schema { return d.Spec.Versions[0].Schema.OpenAPIV3Schema }

func TestRemovingAnyFieldIsABreak(t *testing.T) {
	for plural := range definitions {
		old, now, fields := firstCRD(t, plural), firstCRD(t, plural), 0
		var walk func(path string, s *schema)
		walk = func(path string, s *schema) {
			if s == nil {
				return
			}
			for _, name := range slices.Collect(maps.Keys(s.Properties)) {
				field := s.Properties[name]
				delete(s.Properties, name)
				if got, want := breaks(old, now), path+"."+name+": removed"; got != want {
					t.Fatalf("got %q, want %q", got, want)
				}
				s.Properties[name], fields = field, fields+1
				walk(path+"."+name, &field)
			}
			walk(path+"[]", itemsOf(s))
			walk(path+"{}", entriesOf(s))
		}
		if walk(old.Spec.Names.Kind, rootOf(now)); fields < 500 {
			t.Errorf("only %d fields of %s were tried", fields, plural)
		}
	}
}

// edit changes the schema at a path of field names, in which [] stands for a list's items.
func edit(s *schema, path []string, change func(*schema)) {
	switch {
	case len(path) == 0:
		change(s)
	case path[0] == "[]":
		edit(itemsOf(s), path[1:], change)
	default:
		field := s.Properties[path[0]]
		edit(&field, path[1:], change)
		s.Properties[path[0]] = field
	}
}

func withRule(rule string) func(*schema) {
	return func(s *schema) {
		s.Properties["extra"] = schema{Type: "string"}
		s.XValidations = append(s.XValidations, apiextensions.ValidationRule{Rule: rule})
	}
}

func TestOnlyTighterSchemasAreBreaks(t *testing.T) {
	const choice = "(has(self.grid)?1:0)+(has(self.from)?1:0)+(has(self.network)?1:0)"
	old := firstCRD(t, "scenarios")
	for i, c := range []struct {
		path   string
		change func(*schema)
		want   string
	}{
		{"spec.seed", func(s *schema) { s.Type = "string" }, "retyped"},
		{"spec.seed", func(s *schema) { s.Format = "int32" }, "retyped"},
		{"status.metrics", func(s *schema) { entriesOf(s).Type = "number" }, "retyped"},
		{"spec.seed", func(s *schema) { s.Default = &apiextensions.JSON{Raw: []byte("1")} }, "default"},
		{"spec", func(s *schema) { s.Required = append(s.Required, "seed") }, "newly required"},
		{"spec", func(s *schema) { s.Required = nil }, ""},
		{"spec.selection.policy", func(s *schema) { s.Enum = s.Enum[1:] }, `"Nearest" is gone`},
		{"spec.selection.policy", func(s *schema) { s.Enum = append(s.Enum, apiextensions.JSON{Raw: []byte(`"New"`)}) }, ""},
		{"status.digest", func(s *schema) { s.Enum = []apiextensions.JSON{{Raw: []byte(`"a"`)}} }, "newly an enum"},
		{"spec.execution.shards", func(s *schema) { *s.Minimum++ }, "lower bound"},
		{"spec.execution.shards", func(s *schema) { *s.Maximum-- }, "upper bound"},
		{"spec.execution.shards", func(s *schema) { s.ExclusiveMaximum = true }, "another keyword"},
		{"spec.execution.shards", func(s *schema) { *s.Maximum++; s.Minimum = nil }, ""},
		{"spec.stations", func(s *schema) { *s.MinItems++ }, "lower bound"},
		{"status.warnings", func(s *schema) { *s.MaxItems-- }, "upper bound"},
		{"status.warnings.[]", func(s *schema) { s.MaxLength = new(int64(9)) }, "upper bound"},
		{"status.warnings.[]", func(s *schema) { s.MinLength = new(int64(1)) }, "lower bound"},
		{"status.metrics", func(s *schema) { s.MaxProperties = new(int64(9)) }, "upper bound"},
		{"status.metrics", func(s *schema) { s.MinProperties = new(int64(1)) }, "lower bound"},
		{"status.digest", func(s *schema) { s.Pattern = "^a" }, "new pattern"},
		{"status.digest", func(s *schema) { s.Pattern, s.Description = "listed", "Other words." }, ""},
		{"spec.map", withRule("has(self.grid)"), "new rule"},
		{"spec.map", withRule("has(self.extra)"), "new rule"},
		{"spec.map", withRule("!has(self.grid) || has(self.extra)"), "new rule"},
		{"spec.map", withRule("!has(self.extra) || true ? false : true"), "new rule"},
		{"spec.map", withRule(choice + "+(has(self.speeds)?1:0) == 1"), "new rule"},
		{"spec.map", withRule(choice + "+(has(self.extra)?1:0) == 1"), ""},
		{"spec.map", withRule("!has(self.extra) || has(self.grid)"), ""},
		{"spec", withRule("has(self.extra) == has(oldSelf.extra) && (!has(self.extra) || self.extra == oldSelf.extra)"), ""},
		{"spec", withRule("listed"), ""},
		{"spec", func(s *schema) { s.XValidations = nil }, ""},
	} {
		now := old.DeepCopy()
		edit(rootOf(now), strings.Split(c.path, "."), c.change)
		if got := breaks(old, now, "listed"); !strings.Contains(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("change %d, of %s, gives %q, want %q", i, c.path, got, c.want)
		}
	}
}

func TestLostNamesAndViewsAreBreaks(t *testing.T) {
	old := firstCRD(t, "sweeps")
	old.Spec.Names.ShortNames = []string{"sw"}
	type spec = apiextensions.CustomResourceDefinitionSpec
	for want, change := range map[string]func(*spec){
		"the short name sw is gone":      func(s *spec) { s.Names.ShortNames = []string{"swp"} },
		"the category chargesim is gone": func(s *spec) { s.Names.Categories = nil },
		"a name or the scope changed":    func(s *spec) { s.Names.Singular = "study" },
		"v1alpha1 is not served":         func(s *spec) { s.Versions[0].Served = false },
		"a subresource changed":          func(s *spec) { s.Versions[0].Subresources.Scale = nil },
		"the column Phase is gone": func(s *spec) {
			s.Versions[0].AdditionalPrinterColumns = slices.Delete(s.Versions[0].AdditionalPrinterColumns, 0, 1)
		},
	} {
		now := old.DeepCopy()
		change(&now.Spec)
		if got := breaks(old, now); got != "Sweep: "+want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
