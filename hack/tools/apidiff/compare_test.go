package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"testing"

	"golang.org/x/exp/apidiff"
)

const (
	public = `type City struct { Days []in.Calendar; Price *in.Steps[in.Amount] }
func Each(func(from, to in.Calendar)) {}`
	internal = `type Calendar struct { First Day; base; hidden int }
type base struct { Zone string }
type Day struct { Number int }
type Amount int64
type Steps[T any] struct { Values []T }
type Unexposed struct { Field int }
type Argument struct { Setting int }
func (Day) Apply(*Argument) {}
func (Calendar) Next(day Day) Day { return day }`
)

func (m module) Import(path string) (*types.Package, error) { return m[path], nil }

// version type-checks a module with one internal package, and a public one that imports it. Edits are pairs of old and new text.
func version(t *testing.T, internalPath string, edits ...string) module {
	m := module{}
	for _, p := range [][2]string{{internalPath, "package in\n" + internal}, {"m/city", "package city\nimport \"" + internalPath + "\"\n" + public}} {
		files := token.NewFileSet()
		file, err := parser.ParseFile(files, "", strings.NewReplacer(edits...).Replace(p[1]), 0)
		if err == nil {
			m[p[0]], err = (&types.Config{Importer: m}).Check(p[0], files, []*ast.File{file}, nil)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return m
}

func TestOnlyWhatAProgramCanUseMustStay(t *testing.T) {
	for _, c := range []struct {
		edits []string
		// want is part of the only break, or empty if there is none.
		want string
	}{
		{nil, ""},
		{[]string{"Calendar", "Almanac", "Amount", "Money", "Steps", "Stairs", "base", "core"}, ""},
		{[]string{"hidden int", "Added int", "Field int", "", "(day Day) Day { return day }", "(d Day) Day { return d }"}, ""},
		{[]string{"Setting int", "", "Argument", "Options"}, ""},
		{[]string{"(*Argument)", "(Argument)"}, "m/internal/a.Day.Apply: changed from"},
		{[]string{"First Day;", ""}, "m/internal/a.Calendar.First: removed"},
		{[]string{"Zone", "Region"}, "m/internal/a.Calendar.Zone: removed"},
		{[]string{"Number", "Index"}, "m/internal/a.Day.Number: removed"},
		{[]string{"Next", "After"}, "m/internal/a.Calendar.Next: removed"},
		{[]string{"Values []T", "Values *T"}, "m/internal/a.Steps.Values: changed from []T to *T"},
		{[]string{"Number int", "Number string"}, "m/internal/a.Day.Number: changed from int to string"},
		{[]string{"(day Day)", "(day Day, n int)"}, "m/internal/a.Calendar.Next: changed from"},
		{[]string{"(Calendar)", "(*Calendar)"}, "m/internal/a.Calendar.Next: needs a pointer"},
		{[]string{"Amount int64", "Amount string"}, "m/internal/a.Amount: changed from int64 to string"},
		{[]string{"hidden int", "hidden []int"}, "m/internal/a.Calendar: old is comparable"},
		{[]string{"[]in.Calendar", "*in.Calendar"}, "City.Days: changed from"},
		{[]string{"to in.Calendar", "to *in.Calendar"}, "Each: changed from"},
		{[]string{"[]in.Calendar", "[]in.Copy", "type base", "type Copy Calendar; type base"}, "City.Days: changed from"},
		{[]string{"Days", "Dates"}, "City.Days: removed"},
	} {
		old, now := version(t, "m/internal/a"), version(t, "m/workers/internal/b", c.edits...)
		var findings []string
		for _, change := range apidiff.Changes(old["m/city"], now["m/city"]).Changes {
			if !change.Compatible {
				findings = append(findings, "- "+change.Message)
			}
		}
		if len(findings) != 3 {
			t.Errorf("%q: apidiff finds %q, want each of the three uses of the moved package", c.edits, findings)
		}
		got := breaks(old, now, findings)
		if len(got) != min(len(c.want), 1) || !strings.Contains(strings.Join(got, ""), c.want) {
			t.Errorf("%q gives %q, want %q", c.edits, got, c.want)
		}
	}
}

func TestOnlyAnEmptyPackageMayGo(t *testing.T) {
	old := version(t, "m/internal/a")
	old["m/test"] = types.NewPackage("m/test", "test")
	got := breaks(old, module{}, []string{"- package m/city: removed", "- package m/test: removed"})
	if want := []string{"- package m/city: removed"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
