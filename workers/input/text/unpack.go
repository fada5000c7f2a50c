package text

import (
	"bytes"
	"compress/bzip2"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/gzip"
)

const (
	// plausibleRatio is a compression ratio higher than real files have.
	plausibleRatio = 40
	// bzip2Ratio bounds the compression ratio of a large bzip2 file.
	bzip2Ratio = 1000
	// pieceBytes is the most memory that is allocated ahead of need.
	pieceBytes = 16 << 20
)

// unpackFile decompresses gzip or bzip2. A file with an implausible compression ratio is first only measured, and then
// unpacked again if it is within the limit, so that a decompression bomb takes little memory.
func unpackFile(method string, data []byte, limit int64) ([]byte, error) {
	open := func() (io.Reader, error) {
		if method == "bzip2" {
			return bzip2.NewReader(bytes.NewReader(data)), nil
		}
		return gzip.NewReader(bytes.NewReader(data))
	}
	reader, err := open()
	if err != nil {
		return nil, damaged(method, err)
	}
	plausible, expected := plausibleRatio*int64(len(data)), int64(0)
	// A gzip file ends with its unpacked size, but in a truncated file those bytes are arbitrary.
	if stated := int64(binary.LittleEndian.Uint32(data[len(data)-4:])); method == "gzip" && stated <= plausible {
		expected = stated
	}
	// bzip2 is slow even to measure, and compresses repetition far more than gzip does, so its ratio is bounded too.
	if most := max(bzip2Ratio*int64(len(data)), 2*pieceBytes); method == "bzip2" && most < limit {
		reader = io.MultiReader(io.LimitReader(reader, most), mustEnd{reader})
	}
	unpacked, size, err := unpack(method, reader, expected, max(plausible, pieceBytes), limit)
	if err != nil || int64(len(unpacked)) == size {
		return unpacked, err
	}
	if reader, err = open(); err != nil {
		return nil, damaged(method, err)
	}
	return Unpack(method, reader, size, limit)
}

var errRepetition = fmt.Errorf("the bzip2 data unpacks to over %d times its size, as no real data does: check the file, or use gzip", bzip2Ratio)

// mustEnd wraps a stream that should be at its end, and fails with errRepetition if it has more data.
type mustEnd struct{ rest io.Reader }

func (f mustEnd) Read(p []byte) (int, error) {
	if n, err := f.rest.Read(p); n == 0 {
		return 0, err
	}
	return 0, errRepetition
}

// Unpack reads all of a decompressor's output, and fails if there are more than limit bytes. method names the
// compression in errors, and expected is a hint of the size that only saves copying.
func Unpack(method string, reader io.Reader, expected, limit int64) ([]byte, error) {
	data, _, err := unpack(method, reader, expected, limit, limit)
	return data, err
}

// unpack returns the data and its size. If there are more than held bytes, it discards them and returns only the size.
func unpack(method string, reader io.Reader, expected, held, limit int64) (data []byte, size int64, err error) {
	reader = io.LimitReader(&tokenLimiter{Reader: reader}, limit+1)
	// Pieces are joined once, since a growing buffer would take several times the limit.
	var pieces [][]byte
	for piece := make([]byte, 0, min(expected, limit)+bytes.MinRead); err == nil && size <= held; {
		var n int
		n, err = reader.Read(piece[len(piece):cap(piece)])
		if piece, size = piece[:len(piece)+n], size+int64(n); err != nil {
			pieces = append(pieces, piece)
		} else if len(piece) == cap(piece) {
			pieces, piece = append(pieces, piece), make([]byte, 0, min(size, pieceBytes))
		}
	}
	if err == nil {
		var rest int64
		rest, err = io.Copy(io.Discard, reader)
		size += rest
	}
	switch {
	case errors.Is(err, errEndless), errors.Is(err, errRepetition):
		return nil, 0, err
	case err != nil && !errors.Is(err, io.EOF):
		return nil, 0, damaged(method, err)
	case size > limit:
		return nil, 0, tooLarge(limit)
	case size > held:
		return nil, size, nil
	case len(pieces) == 1:
		return pieces[0], size, nil
	}
	return bytes.Join(pieces, nil), size, nil
}
