package roads

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
)

// FormatVersion is stored with every graph and router. It changes whenever their bytes would, so it belongs
// in the name under which they are shared.
const FormatVersion = 1

var errDamaged = errors.New("its content is damaged")

// encoder writes a header, varints and a closing checksum.
type encoder struct{ data []byte }

func newEncoder(magic string) *encoder {
	e := &encoder{data: []byte(magic)}
	e.count(FormatVersion)
	return e
}

func (e *encoder) count(n int)    { e.data = binary.AppendUvarint(e.data, uint64(n)) }
func (e *encoder) signed(n int64) { e.data = binary.AppendVarint(e.data, n) }

func (e *encoder) text(s string) {
	e.count(len(s))
	e.data = append(e.data, s...)
}

func (e *encoder) sealed() []byte {
	return binary.LittleEndian.AppendUint32(e.data, crc32.ChecksumIEEE(e.data))
}

// decoder keeps its first error, and returns the least allowed values after it.
type decoder struct {
	data []byte
	err  error
}

func newDecoder(magic string, data []byte) *decoder {
	end := len(data) - crc32.Size
	if end < len(magic) || string(data[:len(magic)]) != magic {
		return &decoder{err: errors.New("it is another kind of data")}
	}
	d := &decoder{data: data[len(magic):end]}
	if version := d.below(1 << 30); d.err == nil && version != FormatVersion {
		return &decoder{err: fmt.Errorf("it has format version %d, and this build reads %d", version, FormatVersion)}
	}
	d.require(crc32.ChecksumIEEE(data[:end]) == binary.LittleEndian.Uint32(data[end:]))
	return d
}

func (d *decoder) require(ok bool) bool {
	if !ok && d.err == nil {
		d.data, d.err = nil, errDamaged
	}
	return d.err == nil
}

// below reads a number from 0 up to, but without, limit.
func (d *decoder) below(limit int) int {
	n, size := binary.Uvarint(d.data)
	if !d.require(size > 0 && limit > 0 && n < uint64(limit)) {
		return 0
	}
	d.data = d.data[size:]
	return int(n)
}

// count reads the length of a list. Every item takes a byte, so a false length cannot claim much memory.
func (d *decoder) count() int { return d.below(len(d.data)) }

func (d *decoder) signed(least, most int64) int64 {
	n, size := binary.Varint(d.data)
	if !d.require(size > 0 && least <= n && n <= most) {
		return least
	}
	d.data = d.data[size:]
	return n
}

func (d *decoder) text() string {
	size := d.count()
	if !d.require(size <= len(d.data)) {
		return ""
	}
	text := string(d.data[:size])
	d.data = d.data[size:]
	return text
}

func (d *decoder) finish(what string) error {
	if d.require(len(d.data) == 0) {
		return nil
	}
	return fmt.Errorf("cannot read the prepared %s: %w", what, d.err)
}
