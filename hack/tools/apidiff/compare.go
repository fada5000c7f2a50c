package main

import (
	"fmt"
	"go/types"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// module has the packages of one version, by import path.
type module map[string]*types.Package

// comparison walks the exported API of two versions side by side.
type comparison struct {
	old module
	// successors has the new name of each old type that was reached. The first place that exposes a type decides it.
	successors map[string]string
	// pending holds the pairs of types whose members are to be compared, and queued has their old names.
	pending [][2]*types.Named
	queued  map[string]bool
	breaks  []string
}

// breaks returns apidiff's findings less those that break no program, and then what exposed internal types have lost.
func breaks(old, now module, findings []string) []string {
	c := &comparison{old: old, successors: map[string]string{}, queued: map[string]bool{}}
	for _, path := range slices.Sorted(maps.Keys(old)) {
		if isInternal(path) || now[path] == nil {
			continue
		}
		for _, name := range old[path].Scope().Names() {
			if was, is := old[path].Scope().Lookup(name), now[path].Scope().Lookup(name); was.Exported() && is != nil {
				c.match(was.Type(), is.Type(), true) // apidiff has judged these.
			}
		}
	}
	for i := 0; i < len(c.pending); i++ {
		c.compareMembers(c.pending[i][0], c.pending[i][1])
	}
	return append(slices.DeleteFunc(findings, func(f string) bool { return c.isOnlyAMove(f) || c.isOfAnEmptyPackage(f) }), c.breaks...)
}

func isInternal(path string) bool { return strings.Contains(path+"/", "/internal/") }

// match says whether two types are the same but for moves of internal types, and notes the named types in them.
// given says whether the API gives a program values of the type, rather than only taking them as arguments.
func (c *comparison) match(old, now types.Type, given bool) bool {
	oldForm, oldParts := split(old)
	form, parts := split(now)
	was, wasNamed := types.Unalias(old).(*types.Named)
	is, isNamed := types.Unalias(now).(*types.Named)
	if wasNamed && isNamed && was.Obj().Pkg() != nil && c.old[was.Obj().Pkg().Path()] != nil {
		if c.successors[oldForm] == "" {
			c.successors[oldForm] = form
		}
		// A program cannot make an internal struct, so it sees the members only of a struct that it is given.
		usable := given || !isStruct(was) || !isInternal(was.Obj().Pkg().Path())
		if usable && !c.queued[oldForm] && c.successors[oldForm] == form {
			c.queued[oldForm] = true
			c.pending = append(c.pending, [2]*types.Named{was.Origin(), is.Origin()})
		}
		oldForm = c.afterMoves(oldForm)
	}
	same := oldForm == form && len(oldParts) == len(parts)
	_, isFunction := types.Unalias(old).(*types.Signature)
	for i := range min(len(oldParts), len(parts)) {
		areParameters := isFunction && i == 0 // They flow the other way.
		same = c.match(oldParts[i], parts[i], given != areParameters) && same
	}
	return same
}

// compareMembers reports only on internal types. It walks the others to find the internal types that they expose.
func (c *comparison) compareMembers(old, now *types.Named) {
	require := func(kept bool, member, problem string) {
		if !kept && isInternal(old.Obj().Pkg().Path()) {
			c.breaks = append(c.breaks, fmt.Sprintf("- %s%s: %s", qualifiedName(old), member, problem))
		}
	}
	requireMatch := func(member string, was, is types.Type) {
		require(c.match(was, is, true), member, fmt.Sprintf("changed from %s to %s", was, is))
	}
	if !isStruct(old) || !isStruct(now) {
		requireMatch("", old.Underlying(), now.Underlying())
	}
	require(!types.Comparable(old) || types.Comparable(now), "", "old is comparable, new is not")
	for _, name := range memberNames(old) {
		was, is := member(old, name, true), member(now, name, true)
		if was == nil {
			continue // Two embedded types have the name, so no program can select it.
		}
		if require(is != nil, "."+name, "removed"); is != nil {
			requireMatch("."+name, was.Type(), is.Type())
			require(isField(was) == isField(is), "."+name, "changed between field and method")
			require(member(old, name, false) == nil || member(now, name, false) != nil, "."+name, "needs a pointer")
		}
	}
}

var qualified = regexp.MustCompile(`\w[\w./-]*\.\w+`)

// afterMoves replaces the name of each old internal type in a text by its new name.
func (c *comparison) afterMoves(text string) string {
	return qualified.ReplaceAllStringFunc(text, func(name string) string {
		if successor := c.successors[name]; successor != "" && isInternal(name[:strings.LastIndexByte(name, '.')]) {
			return successor
		}
		return name
	})
}

// isOnlyAMove says whether a finding is "changed from A to B", and the moves turn A into B.
func (c *comparison) isOnlyAMove(finding string) bool {
	_, change, _ := strings.Cut(finding, ": changed from ")
	sides := strings.Split(change, " to ") // A parameter may be called "to" as well.
	for i := 1; i < len(sides); i++ {
		was, is := strings.Join(sides[:i], " to "), strings.Join(sides[i:], " to ")
		if was != is && c.afterMoves(was) == is {
			return true
		}
	}
	return false
}

// isOfAnEmptyPackage says whether a finding is the removal of a folder that declared nothing, since it had only tests.
func (c *comparison) isOfAnEmptyPackage(finding string) bool {
	removed := c.old[strings.TrimSuffix(strings.TrimPrefix(finding, "- package "), ": removed")]
	return removed != nil && removed.Scope().Len() == 0
}
