package text

import (
	"bytes"
	"fmt"
	"io"

	"chargesim.dev/chargesim/api/limits"
)

var errEndless = fmt.Errorf("the file has a tag, a value or a run of spaces longer than %d MiB: export it again", limits.TokenBytes>>20)

// tokenLimiter wraps a decompressor, and fails on a token longer than limits.TokenBytes, long before the token would
// fill the memory.
type tokenLimiter struct {
	io.Reader
	// separators are the bytes that end a token. The first visible byte of the file decides whether they are those of
	// XML.
	separators string
	tokenBytes int
}

func (g *tokenLimiter) Read(p []byte) (int, error) {
	const step = 64 << 10
	n, err := g.Reader.Read(p[:min(len(p), step)])
	visible := p[:n]
	for len(visible) > 0 && visible[0] <= ' ' {
		visible = visible[1:]
	}
	if g.separators == "" && len(visible) > 0 {
		if g.separators = "<,\n\r"; bytes.HasPrefix(trimMarks(visible), []byte("<")) {
			g.separators = "<"
		}
	}
	if g.tokenBytes += n; len(visible) > 0 && bytes.ContainsAny(p[:n], g.separators) {
		g.tokenBytes = 0
	}
	if g.tokenBytes > limits.TokenBytes {
		return n, errEndless
	}
	return n, err
}
