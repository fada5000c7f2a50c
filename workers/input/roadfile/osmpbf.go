package roadfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/zlib"
	"google.golang.org/protobuf/encoding/protowire"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/roads"
)

// This file follows fileformat.proto and osmformat.proto of OpenStreetMap's PBF format. The decoder in
// paulmach/osm indexes its tables unchecked in goroutines of its own, where a damaged file would end the
// process. The tests use that decoder as a reference.

// largestBlob is the format's own bound.
const largestBlob = 32 << 20

var (
	errTruncated = errors.New("the file is truncated: download it again")
	errDamaged   = errors.New("the file is damaged: download it again")
)

// isPBF looks for the type of the first block, which follows its four-byte size.
func isPBF(data []byte) bool {
	return len(data) > 4 && data[0] == 0 && bytes.HasPrefix(data[4:], []byte("\x0a\x09OSMHeader"))
}

type pbfReader struct {
	*extract
	inflated      bytes.Buffer
	inflatedTotal int64
	err           error

	// The string table, granularity and offsets belong to the current block.
	strings                           [][]byte
	granularity, lonOffset, latOffset int64

	tags tags
	ids  []int64
}

func readPBF(data []byte, options Options, report *Report) (*roads.Builder, error) {
	e := &extract{report: report}
	if err := e.scanPBF(data); err != nil {
		return nil, err
	}
	return e.builder(options)
}

func (e *extract) scanPBF(data []byte) error {
	r := pbfReader{extract: e}
	for rest := data; len(rest) > 0; {
		offset := len(data) - len(rest)
		if rest = r.block(rest); r.err != nil {
			return fmt.Errorf("block at byte %d: %w", offset, r.err)
		}
	}
	return nil
}

func (r *pbfReader) fail(err error) {
	if r.err == nil {
		r.err = err
	}
}

// field is a varint or a run of bytes.
type field struct {
	integer uint64
	bytes   []byte
}

// fields visits a message's fields until there is an error.
func (r *pbfReader) fields(message []byte, visit func(number protowire.Number, f field)) {
	for len(message) > 0 && r.err == nil {
		number, kind, size := protowire.ConsumeTag(message)
		if size < 0 {
			r.fail(errDamaged)
			return
		}
		message = message[size:]
		var f field
		switch kind {
		case protowire.VarintType:
			// A writer may give a list of one number unpacked.
			f.integer, size = protowire.ConsumeVarint(message)
			f.bytes = message[:max(size, 0)]
		case protowire.BytesType:
			f.bytes, size = protowire.ConsumeBytes(message)
		default:
			size = protowire.ConsumeFieldValue(number, kind, message)
		}
		if size < 0 {
			r.fail(errDamaged)
			return
		}
		visit(number, f)
		message = message[size:]
	}
}

// message holds the fields of a protobuf message by number. It is only for messages in which no field is repeated.
type message [21]field

func (r *pbfReader) parse(data []byte) (m message) {
	r.fields(data, func(number protowire.Number, f field) {
		if int(number) < len(m) {
			if m[number].bytes != nil {
				r.fail(errDamaged)
			}
			m[number] = f
		}
	})
	return m
}

// unsigned takes the next number from a packed list.
func (r *pbfReader) unsigned(list *[]byte) uint64 {
	value, size := protowire.ConsumeVarint(*list)
	if size < 0 {
		r.fail(errDamaged)
		*list = nil
		return 0
	}
	*list = (*list)[size:]
	return value
}

func (r *pbfReader) signed(list *[]byte) int64 { return protowire.DecodeZigZag(r.unsigned(list)) }

// block reads one block and returns what follows it.
func (r *pbfReader) block(data []byte) []byte {
	const headerType, headerDataSize = 1, 3
	if len(data) < 4 || uint64(binary.BigEndian.Uint32(data)) > uint64(len(data)-4) {
		r.fail(errTruncated)
		return nil
	}
	end := 4 + int(binary.BigEndian.Uint32(data))
	header, rest := r.parse(data[4:end]), data[end:]
	size := header[headerDataSize].integer
	if size > uint64(len(rest)) {
		r.fail(errTruncated)
		return nil
	}
	switch string(header[headerType].bytes) {
	case "OSMHeader":
		r.checkFeatures(r.inflate(rest[:size]))
	case "OSMData":
		r.primitives(r.inflate(rest[:size]))
	default:
		r.fail(errDamaged)
	}
	return rest[size:]
}

func (r *pbfReader) inflate(data []byte) []byte {
	const raw, rawSize, zlibData = 1, 2, 3
	blob := r.parse(data)
	switch {
	case blob[raw].bytes != nil:
		return blob[raw].bytes
	case blob[zlibData].bytes == nil:
		r.fail(errors.New("the block is not compressed with zlib: rewrite the file with `osmium cat`"))
		return nil
	}
	r.inflated.Reset()
	reader, err := zlib.NewReader(bytes.NewReader(blob[zlibData].bytes))
	if err == nil {
		_, err = r.inflated.ReadFrom(io.LimitReader(reader, largestBlob+1))
	}
	if size := r.inflated.Len(); err != nil || size > largestBlob || uint64(size) != blob[rawSize].integer {
		r.fail(errDamaged)
	}
	if r.inflatedTotal += int64(r.inflated.Len()); r.inflatedTotal > limits.MapBytes {
		r.fail(fmt.Errorf("the file holds more than %d MiB: use a smaller extract", limits.MapBytes>>20))
	}
	return r.inflated.Bytes()
}

func (r *pbfReader) checkFeatures(header []byte) {
	const requiredFeatures = 4
	r.fields(header, func(number protowire.Number, f field) {
		if number != requiredFeatures {
			return
		}
		if name := string(f.bytes); name != "OsmSchema-V0.6" && name != "DenseNodes" && name != "LocationsOnWays" {
			r.fail(fmt.Errorf("the file needs the feature %.40q: use a plain extract of current data", name))
		}
	})
}

func (r *pbfReader) primitives(block []byte) {
	const stringTable, group, granularity, latOffset, lonOffset = 1, 2, 17, 19, 20
	const plainNode, denseNodes, way, relation = 1, 2, 3, 4
	r.strings, r.granularity, r.lonOffset, r.latOffset = r.strings[:0], 100, 0, 0
	var groups [][]byte
	r.fields(block, func(number protowire.Number, f field) {
		switch number {
		case stringTable:
			r.fields(f.bytes, func(_ protowire.Number, s field) { r.strings = append(r.strings, s.bytes) })
		case group:
			groups = append(groups, f.bytes)
		case granularity:
			r.granularity = int64(f.integer)
		case latOffset:
			r.latOffset = int64(f.integer)
		case lonOffset:
			r.lonOffset = int64(f.integer)
		}
	})
	for _, g := range groups {
		r.fields(g, func(number protowire.Number, f field) {
			switch number {
			case plainNode:
				r.plainNode(r.parse(f.bytes))
			case denseNodes:
				r.denseNodes(r.parse(f.bytes))
			case way:
				r.way(r.parse(f.bytes))
			case relation:
				r.addRelation(r.tagsOf(new(r.parse(f.bytes))))
			}
		})
	}
}

// Field numbers in Node, DenseNodes, Way and Relation.
const (
	fieldID, fieldKeys, fieldValues           = 1, 2, 3
	fieldLat, fieldLon, fieldDenseTags        = 8, 9, 10
	fieldWayNodes, fieldWayLats, fieldWayLons = 8, 9, 10
)

func (r *pbfReader) plainNode(m message) {
	signed := func(number int) int64 { return protowire.DecodeZigZag(m[number].integer) }
	r.node(signed(fieldID), signed(fieldLon), signed(fieldLat), r.tagsOf(&m))
}

func (r *pbfReader) denseNodes(m message) {
	ids, lons, lats, pairs := m[fieldID].bytes, m[fieldLon].bytes, m[fieldLat].bytes, m[fieldDenseTags].bytes
	var id, lon, lat int64
	for len(ids) > 0 && r.err == nil {
		id, lon, lat = id+r.signed(&ids), lon+r.signed(&lons), lat+r.signed(&lats)
		r.tags = r.tags[:0]
		for len(pairs) > 0 {
			key := r.unsigned(&pairs)
			if key == 0 {
				break
			}
			r.tags = append(r.tags, tag{r.text(key), r.text(r.unsigned(&pairs))})
		}
		r.node(id, lon, lat, r.tags)
	}
}

func (r *pbfReader) way(m message) {
	ids, lons, lats := m[fieldWayNodes].bytes, m[fieldWayLons].bytes, m[fieldWayLats].bytes
	r.ids = r.ids[:0]
	var id, lon, lat int64
	for len(ids) > 0 && r.err == nil {
		id += r.signed(&ids)
		r.ids = append(r.ids, id)
		if len(lats) == 0 {
			continue
		}
		// A location on a way is off the globe where the writer did not have the node.
		lon, lat = lon+r.signed(&lons), lat+r.signed(&lats)
		if node, ok := r.locatedNode(id, lon, lat); ok {
			r.addNode(node, nil)
		}
	}
	r.addWay(int64(m[fieldID].integer), r.ids, nil, r.tagsOf(&m))
}

func (r *pbfReader) locatedNode(id, lon, lat int64) (osmNode, bool) {
	const nanodegrees = 1e9
	return nodeAt(id, float64(r.lonOffset+r.granularity*lon)/nanodegrees, float64(r.latOffset+r.granularity*lat)/nanodegrees)
}

func (r *pbfReader) node(id, lon, lat int64, t tags) {
	node, ok := r.locatedNode(id, lon, lat)
	switch {
	case !ok:
		r.fail(fmt.Errorf("node %d is not on the globe: %w", id, errDamaged))
	case len(r.nodes) >= limits.MapNodes:
		r.fail(fmt.Errorf("the file has more than %d nodes: use a smaller extract", limits.MapNodes))
	default:
		r.addNode(node, t)
	}
}

func (r *pbfReader) tagsOf(m *message) tags {
	r.tags = r.tags[:0]
	for keys, values := m[fieldKeys].bytes, m[fieldValues].bytes; len(keys) > 0; {
		r.tags = append(r.tags, tag{r.text(r.unsigned(&keys)), r.text(r.unsigned(&values))})
	}
	return r.tags
}

func (r *pbfReader) text(index uint64) []byte {
	if index >= uint64(len(r.strings)) {
		r.fail(errDamaged)
		return nil
	}
	return r.strings[index]
}
