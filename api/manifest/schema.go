package manifest

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"sync"

	"go.yaml.in/yaml/v3"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/config/crd"
)

// schema is the part of a CRD's OpenAPI schema that our CRDs use. The API server's own validator would
// cost every run the start-up of a CEL compiler, and its messages name no fix.
type schema struct {
	Type                 string             `yaml:"type"`
	Format               string             `yaml:"format"`
	Properties           map[string]*schema `yaml:"properties"`
	AdditionalProperties *schema            `yaml:"additionalProperties"`
	Items                *schema            `yaml:"items"`
	Required             []string           `yaml:"required"`
	Enum                 []string           `yaml:"enum"`
	Pattern              string             `yaml:"pattern"`
	Minimum              *int64             `yaml:"minimum"`
	Maximum              *int64             `yaml:"maximum"`
	MinLength            int                `yaml:"minLength"`
	MaxLength            int                `yaml:"maxLength"`
	MinItems             int                `yaml:"minItems"`
	MaxItems             int                `yaml:"maxItems"`
	IntOrString          bool               `yaml:"x-kubernetes-int-or-string"`
	Rules                []rule             `yaml:"x-kubernetes-validations"`
}

// rule is a CEL rule. Two forms are applied from here: a match of a regular expression, and a choice
// among fields. The other rules have a twin in Model.Validate or in the sweep's planner, and a test
// against a real API server keeps the two in step.
type rule struct {
	Rule    string `yaml:"rule"`
	Message string `yaml:"message"`
}

var (
	scenarioSchema = sync.OnceValue(func() *schema { return load(crd.Scenario) })
	sweepSchema    = sync.OnceValue(func() *schema { return load(crd.Sweep) })
)

func schemaOf(kind string) *schema {
	if kind == v1alpha1.SweepKind {
		return sweepSchema()
	}
	return scenarioSchema()
}

func load(definition []byte) *schema {
	var parsed struct {
		Spec struct {
			Versions []struct {
				Schema struct {
					Root *schema `yaml:"openAPIV3Schema"`
				}
			}
		}
	}
	if err := yaml.Unmarshal(withoutProse(definition), &parsed); err != nil {
		panic(fmt.Sprintf("the embedded CRD is broken: %v", err))
	}
	root := parsed.Spec.Versions[0].Schema.Root
	// checkMetadata covers the metadata, and a server ignores the status of a new object.
	root.Properties["metadata"], root.Properties["status"] = &schema{}, &schema{}
	return root
}

// withoutProse drops the descriptions and the status. Parsing them would take longer than a small run.
func withoutProse(definition []byte) []byte {
	var kept []byte
	skipBelow := len(definition)
	for line := range bytes.Lines(definition) {
		text := bytes.TrimLeft(line, " ")
		indent := len(line) - len(text)
		switch {
		case indent > skipBelow || len(bytes.TrimSpace(text)) == 0:
		case bytes.HasPrefix(text, []byte("description:")) || string(text) == "status:\n":
			skipBelow = indent
		default:
			kept, skipBelow = append(kept, line...), len(definition)
		}
	}
	return kept
}

// pattern returns the regular expression of a rule of the form self.matches('…').
func (r rule) pattern() (expression string, ok bool) {
	expression, ok = strings.CutPrefix(r.Rule, "self.matches('")
	return strings.TrimSuffix(expression, "')"), ok
}

var choiceMessage = regexp.MustCompile(`^(exactly|at most|at least) one of the fields in \[(.*)\] (must|may) be set$`)

// choice returns the fields of a rule that controller-gen made from ExactlyOneOf or its kin.
func (r rule) choice() (bound string, fields []string, ok bool) {
	match := choiceMessage.FindStringSubmatch(r.Message)
	if match == nil {
		return "", nil, false
	}
	return match[1], strings.Fields(match[2]), true
}

var compiled struct {
	sync.Mutex
	patterns map[string]*regexp.Regexp
}

func matches(pattern, text string) bool {
	compiled.Lock()
	defer compiled.Unlock()
	if compiled.patterns == nil {
		compiled.patterns = map[string]*regexp.Regexp{}
	}
	if compiled.patterns[pattern] == nil {
		compiled.patterns[pattern] = regexp.MustCompile(pattern)
	}
	return compiled.patterns[pattern].MatchString(text)
}
