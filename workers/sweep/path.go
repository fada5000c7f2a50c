package sweep

import (
	"bytes"
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// step is one part of a path: a field, or the entries of a list that a selector picks.
type step struct {
	text     string
	selector bool
}

const everyEntry = "*"

var (
	nextStep = regexp.MustCompile(`^(?:\.([A-Za-z][A-Za-z0-9]*)|\[([^\[\]]+)\])`)
	null     = json.RawMessage("null")
)

func parsePath(path string) ([]step, error) {
	for _, prefix := range []string{"spec.template.", "template.", "spec."} {
		if rest, found := strings.CutPrefix(path, prefix); found {
			return nil, fmt.Errorf("a path starts inside the template: write %s", rest)
		}
	}
	var steps []step
	for rest := "." + path; rest != ""; {
		match := nextStep.FindStringSubmatch(rest)
		if match == nil {
			return nil, fmt.Errorf("%q is not a path: write it like stations[public].chargers[0].count", path)
		}
		steps = append(steps, step{text: match[1] + match[2], selector: match[2] != ""})
		rest = rest[len(match[0]):]
	}
	return steps, nil
}

// edit is one change to the template.
type edit struct {
	// field is the field of the Sweep that asks for the edit.
	field string
	steps []step
	// value is null to remove what is there.
	value json.RawMessage
}

// apply returns the changed template and the paths of the fields that changed, with each selector replaced by a list index.
func (e edit) apply(template json.RawMessage) (changed json.RawMessage, fields []string, err error) {
	changed, err = e.below(template, "", e.steps, &fields)
	return changed, fields, err
}

func (e edit) below(node json.RawMessage, at string, steps []step, fields *[]string) (json.RawMessage, error) {
	// A null in place of a missing field lets the schema check the spelling of what is removed.
	if len(steps) == 0 || isNull(node) && isNull(e.value) {
		*fields = append(*fields, at)
		return e.value, nil
	}
	if steps[0].selector {
		return e.belowList(node, at, steps, fields)
	}
	object := map[string]json.RawMessage{}
	if !isNull(node) && json.Unmarshal(node, &object) != nil {
		if node[0] == '[' {
			return nil, fmt.Errorf("%s is a list: pick an entry, as in %s[0] or %s[*]", at, at, at)
		}
		return nil, fmt.Errorf("%s is a single value, and has no field %s", at, steps[0].text)
	}
	name := steps[0].text
	child, err := e.below(object[name], strings.TrimPrefix(at+"."+name, "."), steps[1:], fields)
	if err != nil {
		return nil, err
	}
	object[name] = child
	return json.Marshal(object)
}

func (e edit) belowList(node json.RawMessage, at string, steps []step, fields *[]string) (json.RawMessage, error) {
	var entries []json.RawMessage
	if isNull(node) || json.Unmarshal(node, &entries) != nil || len(entries) == 0 {
		return nil, fmt.Errorf("the template has no list at %s", at)
	}
	first, end, err := pick(entries, steps[0].text)
	if err != nil {
		return nil, fmt.Errorf("%s %w", at, err)
	}
	for i := first; i < end; i++ {
		if entries[i], err = e.below(entries[i], fmt.Sprintf("%s[%d]", at, i), steps[1:], fields); err != nil {
			return nil, err
		}
	}
	if entries = slices.DeleteFunc(entries, isNull); len(entries) == 0 {
		return null, nil
	}
	return json.Marshal(entries)
}

// pick returns the range of list entries that a selector picks. A name wins over a position.
func pick(entries []json.RawMessage, selector string) (first, end int, err error) {
	if selector == everyEntry {
		return 0, len(entries), nil
	}
	var names []string
	for i, entry := range entries {
		var named struct {
			Name string `json:"name"`
		}
		if json.Unmarshal(entry, &named) != nil || named.Name == "" {
			continue
		}
		if named.Name == selector {
			return i, i + 1, nil
		}
		names = append(names, named.Name)
	}
	if i, err := strconv.Atoi(selector); err == nil && i >= 0 && i < len(entries) {
		return i, i + 1, nil
	}
	choices := fmt.Sprintf("a position from 0 to %d", len(entries)-1)
	if len(names) > 0 {
		choices = listed(names) + " or " + choices
	}
	return 0, 0, fmt.Errorf("has no entry [%s]: choose %s", selector, choices)
}

func isNull(node json.RawMessage) bool { return len(node) == 0 || bytes.Equal(node, null) }

// within says whether a field is parent, or lies below it.
func within(field, parent string) bool {
	rest, found := strings.CutPrefix(field, parent)
	return found && (rest == "" || rest[0] == '.' || rest[0] == '[')
}

// listed joins names for a message.
func listed(names []string) string {
	const most = 60
	if len(names) > most {
		return strings.Join(names[:most], ", ") + ", …"
	}
	return strings.Join(names, ", ")
}
