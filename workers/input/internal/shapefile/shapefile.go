// Package shapefile turns a zipped shapefile into GeoJSON, so that every reader of features takes both.
package shapefile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
)

// ErrNotShapefile says that a file is no zip archive with a .shp in it.
var ErrNotShapefile = errors.New("not a zipped shapefile")

const (
	// memberBytes bounds the .shp and the .dbf, and outputBytes the GeoJSON that they make. Members are streamed.
	memberBytes = 2 << 30
	outputBytes = 256 << 20
	// sidecarBytes bounds the .prj and the .cpg.
	sidecarBytes = 64 << 10
)

// open opens the layer's file with some extension, if its stated size is within the limit. archive/zip stops a member
// that is longer than it states.
func (l layer) open(extension string, limit uint64) (io.ReadCloser, error) {
	file := l.members[extension]
	if file == nil {
		return nil, fmt.Errorf("the shapefile has no %s: zip its .shp, .dbf and .prj together", extension)
	} else if file.UncompressedSize64 > limit {
		return nil, fmt.Errorf("the shapefile's %s is larger than %d KiB: cut it to the part you need", extension, limit>>10)
	}
	member, err := file.Open()
	if err != nil {
		return nil, damaged(extension, err)
	}
	return member, nil
}

// sidecar returns the text of the layer's .prj or .cpg, or "" if that file is absent.
func (l layer) sidecar(extension string) (string, error) {
	if l.members[extension] == nil {
		return "", nil
	}
	member, err := l.open(extension, sidecarBytes)
	if err != nil {
		return "", err
	}
	defer member.Close()
	text, err := io.ReadAll(member)
	if err != nil {
		return "", damaged(extension, err)
	}
	// The text that matters in a sidecar is ASCII, so UTF-16 is decoded by removing its byte-order mark and its zero
	// bytes.
	return strings.Trim(strings.ToValidUTF8(strings.ReplaceAll(string(text), "\x00", ""), ""), "\ufeff \t\r\n"), nil
}

func damaged(extension string, cause error) error {
	return fmt.Errorf("the shapefile's %s is damaged (%w): download or export it again", extension, cause)
}

// GeoJSON returns a feature collection of at most limit bytes, whose crs is named by the text of the .prj.
func GeoJSON(data []byte, limit int64) ([]byte, error) {
	layers := layersOf(data)
	if len(layers) == 0 {
		return nil, ErrNotShapefile
	} else if len(layers) > 1 {
		return nil, several(layers, "shapefiles")
	}
	l := layers[0]
	projection, projectionErr := l.sidecar(".prj")
	codePage, codePageErr := l.sidecar(".cpg")
	if err := errors.Join(projectionErr, codePageErr); err != nil {
		return nil, err
	}
	shp, err := l.open(".shp", memberBytes)
	if err != nil {
		return nil, err
	}
	defer shp.Close()
	dbf, err := l.open(".dbf", memberBytes)
	if err != nil {
		return nil, err
	}
	defer dbf.Close()
	shapes, err := openShapes(shp)
	if err != nil {
		return nil, damaged(".shp", err)
	}
	rows, err := openRows(dbf, codePage)
	if err != nil {
		return nil, err
	}
	return collect(shapes, rows, projection, min(limit, outputBytes))
}

type feature struct {
	Type       string            `json:"type"`
	Geometry   *geometry         `json:"geometry"`
	Properties map[string]string `json:"properties"`
}

func collect(shapes *shapes, rows *rows, projection string, limit int64) ([]byte, error) {
	// Pieces are joined once, since a growing buffer would take several times the limit.
	name, err := json.Marshal(projection)
	if err != nil {
		return nil, err
	}
	pieces := [][]byte{fmt.Appendf(nil, `{"type":"FeatureCollection","crs":{"type":"name","properties":{"name":%s}},"features":[`, name)}
	for size, left := int64(0), rows.count; left > 0; left-- {
		shape, err := shapes.next()
		if err != nil {
			return nil, damaged(".shp", err)
		}
		properties, deleted, err := rows.next()
		if err != nil {
			return nil, damaged(".dbf", err)
		} else if deleted {
			continue
		}
		piece, err := json.Marshal(feature{"Feature", shape, properties})
		if err != nil {
			return nil, damaged(".shp", err)
		}
		if len(pieces) > 1 {
			piece = append([]byte{','}, piece...)
		}
		if size += int64(len(piece)); size > limit {
			return nil, fmt.Errorf("the shapefile holds more than %d MiB as GeoJSON: cut it to the area and the columns you need", limit>>20)
		}
		pieces = append(pieces, piece)
	}
	if err := shapes.finish(); err != nil {
		return nil, damaged(".shp", err)
	}
	// archive/zip verifies a member's checksum only once it is read to the end.
	if _, err := io.Copy(io.Discard, rows.source); err != nil {
		return nil, damaged(".dbf", err)
	}
	return bytes.Join(append(pieces, []byte("]}")), nil), nil
}
