package main

import (
	"reflect"
	"strings"
	"testing"

	"sigs.k8s.io/yaml"
)

func parse(t *testing.T, text string) *schema {
	t.Helper()
	var s schema
	if err := yaml.UnmarshalStrict([]byte(strings.ReplaceAll(text, "LONG", strings.Repeat("word ", worthAPointer/5))), &s); err != nil {
		t.Fatal(err)
	}
	return &s
}

func TestRepeatedObjectsPointToTheFirst(t *testing.T) {
	one := parse(t, `
properties:
  deep:   {description: Deep., properties: {from: {description: Inner., properties: {url: {description: LONG a, maxLength: 9}}}}}
  from:   {description: Outer., properties: {url: {description: LONG a}}}
  late:   {description: Late., properties: {size: {description: LONG b}}}
  list:   {description: List., items: {description: Entry., properties: {url: {description: LONG a}}}}
  other:  {description: Other., properties: {url: {description: LONG c}}}
  short1: {description: Short., properties: {min: {description: Least.}}}
  short2: {description: Short., properties: {min: {description: Least.}}}`)
	two := parse(t, `
properties:
  late: {description: Late., properties: {size: {description: LONG b}}}
  list: {description: Copy., items: {description: Entry., required: [url], properties: {url: {description: LONG a}}}}`)
	describeOnce([]field{{path: "one", schema: one}, {path: "two", schema: two}}, []string{"one.late"})

	pointer := func(path string) string { return "For its fields, run `kubectl explain " + path + "`." }
	for got, want := range map[*schema]string{
		one: `
properties:
  deep:   {description: Deep., properties: {from: {description: "Inner. ` + pointer("one.from") + `", properties: {url: {maxLength: 9}}}}}
  from:   {description: Outer., properties: {url: {description: LONG a}}}
  late:   {description: "Late. ` + pointer("two.late") + `", properties: {size: {}}}
  list:   {description: List., items: {description: Entry., properties: {url: {description: LONG a}}}}
  other:  {description: Other., properties: {url: {description: LONG c}}}
  short1: {description: Short., properties: {min: {description: Least.}}}
  short2: {description: Short., properties: {min: {description: Least.}}}`,
		two: `
properties:
  late: {description: Late., properties: {size: {description: LONG b}}}
  list: {description: "Copy. ` + pointer("one.list") + `", items: {required: [url], properties: {url: {}}}}`,
	} {
		if !reflect.DeepEqual(got, parse(t, want)) {
			text, _ := yaml.Marshal(got)
			t.Errorf("got\n%s\nwant%s", text, want)
		}
	}
}
