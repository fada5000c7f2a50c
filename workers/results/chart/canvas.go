// Package chart draws figures as SVG that stands alone or inside a page. All text is escaped.
package chart

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"strings"
	"unicode/utf8"
)

// The colours of text and rules.
const (
	Ink   = "#1c2430"
	Muted = "#5b6675"
	Rule  = "#e3e7ec"
)

// Canvas is an SVG image in the making.
type Canvas struct{ buffer bytes.Buffer }

// NewCanvas starts an image with a title and a subtitle at its top.
func NewCanvas(width, height float64, title, subtitle string) *Canvas {
	c := &Canvas{}
	c.Printf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %.0f %.0f" width="%.0[1]f" height="%.0[2]f" role="img" aria-label="%[3]s"`+
		` font-family="system-ui, 'Segoe UI', Helvetica, Arial, sans-serif" font-size="12" fill="%s">`, width, height, Escape(title), Muted)
	c.Printf(`<rect width="100%%" height="100%%" fill="#fff"/>`)
	c.Text(margin, 26, Shorten(title, (width-2*margin)*12/15), `font-size="15" font-weight="600" fill="`+Ink+`"`)
	c.Text(margin, 44, Shorten(subtitle, width-2*margin), "")
	return c
}

// Printf adds markup. Text among its arguments must come through Escape.
func (c *Canvas) Printf(format string, args ...any) { fmt.Fprintf(&c.buffer, format, args...) }

// Text adds a line of text with further attributes.
func (c *Canvas) Text(x, y float64, text, attributes string) {
	c.Printf(`<text x="%.1f" y="%.1f" %s>%s</text>`, x, y, attributes, Escape(text))
}

// Finish returns the image.
func (c *Canvas) Finish() []byte {
	c.Printf("</svg>\n")
	return c.buffer.Bytes()
}

// Escape makes any text safe in an element or an attribute.
func Escape(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // A Builder does not fail.
	return escaped.String()
}

// Width estimates the width of text at the usual size, a little generously.
func Width(text string) (width float64) {
	for _, r := range text {
		switch {
		case r >= 0x2e80: // East Asian scripts, and emoji.
			width += 12
		case strings.ContainsRune(" .,:;'il|", r):
			width += 3.8
		default:
			width += 7.2
		}
	}
	return width
}

// Shorten cuts text to a width.
func Shorten(text string, width float64) string {
	if Width(text) <= width {
		return text
	}
	end, used := 0, Width("…")
	for end < len(text) {
		_, size := utf8.DecodeRuneInString(text[end:])
		if used += Width(text[end : end+size]); used > width {
			break
		}
		end += size
	}
	return text[:end] + "…"
}
