// Package xmlstream steps through the elements of an XML file, compressed or not, and holds only one at a time.
package xmlstream

import (
	"bufio"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/api/limits"
)

// ErrNotXML says that a file does not start with a tag.
var ErrNotXML = errors.New("not an XML file")

// Reader is a cursor at the start of an element. It keeps its first error, and then has no more elements.
type Reader struct {
	// Element is the name of the element, and Line where its tag starts.
	Element string
	Line    int

	limitedReader limitedReader
	decoder       *xml.Decoder
	attributes    []xml.Attr
	depth         int
	err           error
}

// Open returns a reader that stands at the root.
func Open(data []byte) (*Reader, error) {
	plain, err := plainText(data)
	if err != nil {
		return nil, err
	}
	x := &Reader{limitedReader: limitedReader{Reader: bufio.NewReader(plain)}}
	x.decoder = xml.NewDecoder(&x.limitedReader)
	// The text is decoded already.
	x.decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	for x.depth == 0 && x.step() != nil {
	}
	if x.depth == 0 {
		x.Fail("the file has no element")
	}
	return x, x.err
}

// step returns the next token, or nil at the end or after an error.
func (x *Reader) step() xml.Token {
	if x.err != nil {
		return nil
	}
	x.limitedReader.tokenStart = x.limitedReader.read
	line, _ := x.decoder.InputPos()
	token, err := x.decoder.Token()
	switch token := token.(type) {
	case xml.StartElement:
		x.Element, x.Line, x.attributes = token.Name.Local, line, token.Attr
		if x.depth++; x.depth > limits.MapNesting {
			x.Fail("elements nest more than %d deep", limits.MapNesting)
		}
	case xml.EndElement:
		x.depth--
	}
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok && strings.HasPrefix(syntax.Msg, "unexpected EOF") {
		x.FailAt(syntax.Line, "the file is truncated: download or export it again")
	} else if ok {
		x.FailAt(syntax.Line, "%.200s: correct the XML", syntax.Msg)
	} else if err != nil && (x.depth > 0 || !errors.Is(err, io.EOF)) {
		x.FailAt(line, "%v", err)
	}
	return token
}

// Children moves to each child of the current element, and gives its name. What the caller leaves unread is skipped.
func (x *Reader) Children() iter.Seq[string] {
	return func(yield func(string) bool) {
		for depth := x.depth; x.depth >= depth; {
			token := x.step()
			if token == nil || x.err != nil {
				return
			}
			if _, starts := token.(xml.StartElement); starts && x.depth == depth+1 && !yield(x.Element) {
				return
			}
		}
	}
}

// Content returns the text that the current element starts with, and moves past it.
func (x *Reader) Content() string {
	content, _ := x.step().(xml.CharData)
	return strings.TrimSpace(string(content))
}

// Close reads what follows the root, and returns the first error.
func (x *Reader) Close() error {
	for token := x.step(); token != nil; token = x.step() {
		if _, starts := token.(xml.StartElement); starts && x.depth == 1 {
			x.Fail("a second document follows the first: merge them into one")
		}
	}
	return x.err
}

// Failed reports whether there was an error.
func (x *Reader) Failed() bool { return x.err != nil }

// Fail records an error in the current element.
func (x *Reader) Fail(format string, arguments ...any) { x.FailAt(x.Line, format, arguments...) }

// FailAt records an error on some line.
func (x *Reader) FailAt(line int, format string, arguments ...any) {
	if x.err == nil {
		x.err = fmt.Errorf("line %d: %s", max(line, 1), fmt.Sprintf(format, arguments...))
	}
}

// Text returns an attribute, or "".
func (x *Reader) Text(key string) string {
	for i := range x.attributes {
		if x.attributes[i].Name.Local == key {
			return strings.TrimSpace(x.attributes[i].Value)
		}
	}
	return ""
}

// Name is like Text for a value that the caller keeps. It returns a copy, and fails if the value is too long.
func (x *Reader) Name(key string) string { return x.Short(x.Text(key)) }

// Short returns a copy of a name. If the name is longer than limits.NameBytes, it records an error and returns "".
func (x *Reader) Short(name string) string {
	if len(name) > limits.NameBytes {
		x.Fail("the name %.40q is longer than %d bytes: shorten it", name, limits.NameBytes)
		return ""
	}
	return strings.Clone(name)
}

// Number reads an attribute that must be a finite number.
func (x *Reader) Number(key string) float64 {
	value, ok := Number(x.Text(key))
	if !ok {
		x.Fail("<%.40s> needs a number such as 12.5 in %s, and has %.40q", x.Element, key, x.Text(key))
	}
	return value
}

// Weight reads an attribute that must not be negative, and may be absent.
func (x *Reader) Weight(key string, absent float64) float64 {
	if x.Text(key) == "" {
		return absent
	}
	value := x.Number(key)
	if value < 0 || value > limits.Weight {
		x.Fail("<%.40s> needs a number from 0 to %g in %s, and has %.40q", x.Element, float64(limits.Weight), key, x.Text(key))
		return 0
	}
	return value
}

// Number reads a finite number.
func Number(text string) (float64, bool) {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return 0, false
	}
	return value, true
}
