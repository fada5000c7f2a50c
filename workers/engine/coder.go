package engine

import (
	"encoding/binary"
	"errors"
)

// ErrMalformed reports bytes that no Coder wrote.
var ErrMalformed = errors.New("malformed data")

// Coder writes values as variable-length integers, or reads them back. One function describes a type
// for both directions, so the two cannot drift apart.
type Coder struct {
	data    []byte
	reading bool
	failed  bool
}

// Writer returns a Coder that appends to buffer.
func Writer(buffer []byte) *Coder { return &Coder{data: buffer} }

// Reader returns a Coder that reads data.
func Reader(data []byte) *Coder { return &Coder{data: data, reading: true} }

// Bytes returns what was written, or what is left to read.
func (c *Coder) Bytes() []byte { return c.data }

// Err says whether a read failed. Reads after a failure give zeros.
func (c *Coder) Err() error {
	if c.failed {
		return ErrMalformed
	}
	return nil
}

// more says whether there is anything left to read.
func (c *Coder) more() bool { return len(c.data) > 0 }

func (c *Coder) fail() { c.failed, c.data = true, nil }

type integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint8 | ~uint32 | ~uint64
}

// Int codes a whole number.
func Int[N integer](c *Coder, value *N) {
	if !c.reading {
		c.data = binary.AppendVarint(c.data, int64(*value))
		return
	}
	if len(c.data) > 0 && c.data[0] < 0x80 { // Most numbers take one byte.
		*value, c.data = N(int64(c.data[0]>>1)^-int64(c.data[0]&1)), c.data[1:]
		return
	}
	read, size := binary.Varint(c.data)
	if size <= 0 {
		c.fail()
		*value = 0
		return
	}
	*value, c.data = N(read), c.data[size:]
}

// Offset codes a number as its difference from a nearby number, which takes fewer bytes.
func Offset[N ~int64](c *Coder, value *N, from N) {
	offset := *value - from
	if Int(c, &offset); c.reading {
		*value = from + offset
	}
}

// Bool codes a truth value.
func Bool(c *Coder, value *bool) {
	var number uint8
	if *value {
		number = 1
	}
	Int(c, &number)
	if c.reading {
		*value = number != 0
	}
}

// Slice codes a list whose elements each take at least one byte.
func Slice[T any](c *Coder, list *[]T, element func(*Coder, *T)) {
	length := len(*list)
	Int(c, &length)
	if c.reading {
		*list = nil
		if length < 0 || length > len(c.data) {
			c.fail()
		} else if length > 0 {
			*list = make([]T, length)
		}
	}
	for i := range *list {
		element(c, &(*list)[i])
	}
}
