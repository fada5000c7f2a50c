// Package text turns files as people save them into plain UTF-8: compressed, with a byte-order mark,
// in UTF-16 or in a legacy code page.
package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"chargesim.dev/chargesim/workers/input/internal/shapefile"
)

// Read decompresses a file of at most limit bytes and decodes it.
func Read(data []byte, limit int64) ([]byte, Encoding, error) {
	data, err := Decompress(data, limit)
	if err != nil {
		return nil, "", err
	}
	return Decode(data)
}

// Decompress unpacks gzip and bzip2, makes GeoJSON of a zipped shapefile, and returns other data as it is.
// The result has at most limit bytes.
func Decompress(data []byte, limit int64) ([]byte, error) {
	switch {
	case bytes.HasPrefix(data, []byte("\x1f\x8b")):
		return unpackFile("gzip", data, limit)
	case shapefile.Is(data):
		return shapefile.GeoJSON(data, limit)
	case isBzip2(data):
		return unpackFile("bzip2", data, limit)
	case bytes.HasPrefix(data, []byte("\xfd7zXZ\x00")):
		return nil, unsupported("xz")
	case bytes.HasPrefix(data, []byte("\x28\xb5\x2f\xfd")):
		return nil, unsupported("zstd")
	case int64(len(data)) > limit:
		return nil, tooLarge(limit)
	}
	return data, nil
}

func isBzip2(data []byte) bool {
	const block, end = "1AY&SY", "\x17\x72\x45\x38\x50\x90"
	if len(data) < 4 || string(data[:3]) != "BZh" || data[3] < '1' || data[3] > '9' {
		return false
	}
	mark := string(data[4:min(len(data), 10)])
	return mark == block[:len(mark)] || mark == end[:len(mark)]
}

func damaged(method string, err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return fmt.Errorf("the %s data is truncated: download or copy the file again", method)
	}
	return fmt.Errorf("the %s data is damaged (%w): download or copy the file again", method, err)
}

func unsupported(method string) error {
	return fmt.Errorf("the file is compressed with %s: unpack it, or use gzip or bzip2", method)
}

func tooLarge(limit int64) error {
	return fmt.Errorf("the file holds more than %d MiB once unpacked: cut it to the part you need", limit>>20)
}
