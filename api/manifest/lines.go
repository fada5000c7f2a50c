package manifest

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	yamlnodes "go.yaml.in/yaml/v3"

	"chargesim.dev/chargesim/api/invalid"
)

// section is one YAML document of a file.
type section struct {
	linesBefore int
	text        []byte
}

// padded returns the text after as many empty lines as stand before it, so that parsers count lines as
// the file does.
func (s section) padded() []byte {
	return append(bytes.Repeat([]byte("\n"), s.linesBefore), s.text...)
}

var separator = regexp.MustCompile(`^---\s*(#.*)?\s*$`)

// split cuts a file at its "---" lines, as kubectl does.
func split(text []byte) []section {
	sections := []section{{}}
	number := 0
	for line := range bytes.Lines(text) {
		number++
		last := &sections[len(sections)-1]
		switch {
		case !separator.Match(line):
			last.text = append(last.text, line...)
		case len(last.text) == 0:
			last.linesBefore = number
		default:
			sections = append(sections, section{linesBefore: number})
		}
	}
	return sections
}

// Locate puts the file's name and the field's line in front of each input problem in err. Other errors
// pass unchanged.
func (d *Document) Locate(err error) error {
	if joined, ok := err.(interface{ Unwrap() []error }); ok { // Only a direct join can be taken apart.
		var located []error
		for _, one := range joined.Unwrap() {
			located = append(located, d.Locate(one))
		}
		return errors.Join(located...)
	}
	problem, ok := errors.AsType[*invalid.Error](err)
	if !ok {
		return err
	}
	if line := d.line(problem.Field); line > 0 {
		return fmt.Errorf("%s:%d: %w", d.file, line, err)
	}
	return fmt.Errorf("%s: %w", d.file, err)
}

// line returns the line of the field, or of its nearest parent that is written out, or 0.
func (d *Document) line(field string) int {
	var root yamlnodes.Node
	if yamlnodes.Unmarshal(d.text.padded(), &root) != nil || len(root.Content) == 0 {
		return 0
	}
	node, line := root.Content[0], 0
	for _, step := range strings.FieldsFunc(field, func(r rune) bool { return strings.ContainsRune(".[]", r) }) {
		next, at := child(node, step)
		if next == nil {
			break
		}
		node, line = next, at
	}
	return line
}

func child(node *yamlnodes.Node, step string) (value *yamlnodes.Node, line int) {
	if node.Kind == yamlnodes.SequenceNode {
		if i, err := strconv.Atoi(step); err == nil && i >= 0 && i < len(node.Content) {
			return node.Content[i], node.Content[i].Line
		}
		return nil, 0
	}
	for i := 0; i+1 < len(node.Content); i += 2 {
		if node.Content[i].Value == step {
			return node.Content[i+1], node.Content[i].Line
		}
	}
	return nil, 0
}
