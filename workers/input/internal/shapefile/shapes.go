package shapefile

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
)

// shapeBytes bounds one record, which is enough for two million points.
const shapeBytes = 32 << 20

// shapes steps through the records of a .shp.
type shapes struct {
	source *bufio.Reader
	record []byte
}

// geometry has a list of parts, each a list of points, whatever its type.
type geometry struct {
	Type       string     `json:"type"`
	Parts      [][]point  `json:"coordinates,omitempty"`
	Geometries []onePoint `json:"geometries,omitempty"`
}

type point [2]float64

type onePoint struct {
	Type        string `json:"type"`
	Coordinates point  `json:"coordinates"`
}

var errShortRecord = errors.New("a record is shorter than its points")

func openShapes(member io.Reader) (*shapes, error) {
	const fileCode = 9994
	s := &shapes{source: bufio.NewReader(member)}
	var header [100]byte
	if _, err := io.ReadFull(s.source, header[:]); err != nil {
		return nil, err
	} else if binary.BigEndian.Uint32(header[:]) != fileCode {
		return nil, errors.New("it does not start as one does")
	}
	return s, nil
}

// next returns nil for a record without a shape.
func (s *shapes) next() (*geometry, error) {
	var header [8]byte
	if _, err := io.ReadFull(s.source, header[:]); err != nil {
		return nil, fmt.Errorf("it has fewer records than the .dbf: %w", err)
	}
	size := 2 * int64(binary.BigEndian.Uint32(header[4:]))
	if size < 4 || size > shapeBytes {
		return nil, fmt.Errorf("a record has %d bytes, and may have from 4 to %d", size, shapeBytes)
	}
	s.record = slices.Grow(s.record[:0], int(size))[:size]
	if _, err := io.ReadFull(s.source, s.record); err != nil {
		return nil, err
	}
	// Types 11 to 28 add heights or measures after the same content.
	switch kind, body := binary.LittleEndian.Uint32(s.record), s.record[4:]; kind {
	case 0:
		return nil, nil
	case 1, 11, 21:
		return pointsOf(body, 0, 1)
	case 8, 18, 28:
		return pointsOf(body, boxBytes+4, countAt(body, boxBytes))
	case 3, 13, 23:
		return partsOf("MultiLineString", body)
	// Readers tell holes from outlines by their nesting, so all rings go in one polygon.
	case 5, 15, 25:
		return partsOf("Polygon", body)
	default:
		return nil, fmt.Errorf("shape type %d is no point, line or polygon", kind)
	}
}

func (s *shapes) finish() error {
	if _, err := s.source.ReadByte(); err == nil {
		return errors.New("it has more records than the .dbf")
	} else if !errors.Is(err, io.EOF) {
		return err
	}
	return nil
}

// boxBytes is the size of the rectangle that starts a record of several points.
const boxBytes = 32

// countAt reads a 32-bit count. Past the end of the record it returns a count too large for any record, so that the
// caller's size check fails.
func countAt(body []byte, at int64) int64 {
	if at+4 > int64(len(body)) {
		return shapeBytes
	}
	return int64(binary.LittleEndian.Uint32(body[at:]))
}

func readPoints(body []byte, at, count int64) ([]point, error) {
	if at+16*count > int64(len(body)) {
		return nil, errShortRecord
	}
	points := make([]point, count)
	for i := range 2 * count {
		points[i/2][i%2] = math.Float64frombits(binary.LittleEndian.Uint64(body[at+8*i:]))
	}
	return points, nil
}

func pointsOf(body []byte, at, count int64) (*geometry, error) {
	points, err := readPoints(body, at, count)
	g := &geometry{Type: "GeometryCollection"}
	for _, p := range points {
		// An empty point is written as NaN or as a huge negative number.
		if p[0] > -1e38 && p[1] > -1e38 {
			g.Geometries = append(g.Geometries, onePoint{"Point", p})
		}
	}
	return g, err
}

func partsOf(kind string, body []byte) (*geometry, error) {
	const starts = boxBytes + 8
	parts, count := countAt(body, boxBytes), countAt(body, boxBytes+4)
	points, err := readPoints(body, starts+4*parts, count)
	if err != nil || parts == 0 || count == 0 {
		return nil, err
	}
	g := &geometry{Type: kind}
	for i := range parts {
		start, end := countAt(body, starts+4*i), count
		if i+1 < parts {
			end = countAt(body, starts+4*(i+1))
		}
		if start > end || end > count {
			return nil, errors.New("the parts of a record are out of order")
		} else if start < end {
			g.Parts = append(g.Parts, points[start:end])
		}
	}
	return g, nil
}
