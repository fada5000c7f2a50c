package xmlstream

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/text"
)

const headBytes = 4096

// plainText returns a stream of a file's text, or ErrNotXML.
func plainText(data []byte) (io.Reader, error) {
	var raw io.Reader = bytes.NewReader(data)
	if bytes.HasPrefix(data, []byte("BZh")) {
		raw = bzip2.NewReader(raw)
	} else if unpacked, err := gzip.NewReader(bytes.NewReader(data)); err == nil {
		raw = unpacked
	}
	buffered := bufio.NewReaderSize(raw, headBytes)
	head, _ := buffered.Peek(headBytes) // A later read gets the same error.
	start, encoding, err := text.Decode(head)
	if err != nil || !bytes.HasPrefix(bytes.TrimSpace(start), []byte("<")) {
		return nil, ErrNotXML
	}
	if encoding == text.UTF16 || encoding == text.UTF32 {
		// Only text editors write UTF-16 and UTF-32, so the file is small enough to hold in memory.
		data, _, err = text.Read(data, limits.InputBytes)
		return bytes.NewReader(data), err
	}
	legacy, err := htmlindex.Get(string(encoding))
	// The head may end within a character, which makes UTF-8 look like the default code page.
	if err != nil || encoding == text.UTF8 || encoding == text.Windows1252 && isCutUTF8(head) {
		legacy = unicode.UTF8BOM
	}
	return legacy.NewDecoder().Reader(buffered), nil
}

func isCutUTF8(head []byte) bool {
	return len(head) == headBytes && len(strings.ToValidUTF8(string(head), "")) > headBytes-4 && head[headBytes-1] >= 0x80
}

// limitedReader bounds the size of each token and of the whole file, so that encoding/xml cannot buffer an endless
// token.
type limitedReader struct {
	*bufio.Reader
	read, tokenStart int64
}

var (
	errLongToken = fmt.Errorf("a tag, comment or text is longer than %d MiB: check that the file is whole", limits.TokenBytes>>20)
	errLongFile  = fmt.Errorf("the file holds more than %d GiB once unpacked: cut it to the part you need", limits.StreamBytes>>30)
)

func (r *limitedReader) ReadByte() (byte, error) {
	switch r.read++; {
	case r.read-r.tokenStart > limits.TokenBytes:
		return 0, errLongToken
	case r.read > limits.StreamBytes:
		return 0, errLongFile
	}
	b, err := r.Reader.ReadByte()
	if err != nil && !errors.Is(err, io.EOF) {
		err = fmt.Errorf("the compressed data is truncated or damaged (%w): download or copy the file again", err)
	}
	return b, err
}
