package shapefile

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"chargesim.dev/chargesim/workers/input/findings"
)

// Geometry is what the shapes of a layer are.
type Geometry string

// The geometries.
const (
	Points   Geometry = "points"
	Lines    Geometry = "lines"
	Polygons Geometry = "polygons"
)

// layer is one shapefile.
type layer struct {
	name string
	// members are by their extensions in lower case.
	members map[string]*zip.File
}

// Is reports whether data is a zip archive with a shapefile.
func Is(data []byte) bool { return len(layersOf(data)) > 0 }

func layersOf(data []byte) (layers []layer) {
	if !bytes.HasPrefix(data, []byte("PK")) {
		return nil
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil
	}
	byName := map[string]map[string]*zip.File{}
	for _, file := range archive.File {
		base, extension := strings.ToLower(path.Base(file.Name)), path.Ext(file.Name)
		if base == "stop_times.txt" {
			return nil // Some GTFS feeds bring their routes as a shapefile too.
		}
		name := strings.TrimSuffix(file.Name, extension)
		key, extension := strings.ToLower(name), strings.ToLower(extension)
		if byName[key] == nil {
			byName[key] = map[string]*zip.File{}
		}
		// macOS adds a ._ twin of each file.
		if byName[key][extension] = file; extension == ".shp" && !strings.HasPrefix(base, "._") {
			layers = append(layers, layer{name, byName[key]})
		}
	}
	return layers
}

// Choose picks one layer from a zip of shapefiles, and returns an archive with only that layer. Of several layers, it
// takes the one with the first geometry in wanted that any has, and fails if that is not exactly one layer. It notes in
// found what it assumes about the layer. Other files are returned unchanged.
func Choose(data []byte, found *findings.Findings, wanted ...Geometry) ([]byte, error) {
	layers := layersOf(data)
	if len(layers) == 0 {
		return data, nil
	}
	if len(layers) == 1 {
		layers[0].noteAssumptions(found)
		return data, nil
	}
	for _, geometry := range wanted {
		switch fit := slices.DeleteFunc(slices.Clone(layers), func(l layer) bool { return l.geometry() != geometry }); {
		case len(fit) > 1:
			return nil, several(fit, "shapefiles of "+string(geometry))
		case len(fit) == 1:
			found.Note("of the %d shapefiles in the archive, only the one of %s is read: %.80q", len(layers), geometry, fit[0].name)
			fit[0].noteAssumptions(found)
			return repack(fit, "")
		}
	}
	return nil, several(layers, "shapefiles and none of "+string(wanted[0]))
}

func (l layer) noteAssumptions(found *findings.Findings) {
	if l.members[".prj"] == nil {
		found.Note("the shapefile has no .prj, so its coordinates are taken as degrees if they can be, and otherwise as metres")
	}
	if l.members[".cpg"] == nil && l.hasLegacyText() {
		found.Note("the shapefile has no .cpg, and its text is taken as Windows-1252: if names look wrong, set encoding")
	}
}

func several(layers []layer, what string) error {
	return fmt.Errorf("the archive has %d %s, such as %.80q and %.80q: zip the one you need by itself", len(layers), what, layers[0].name, layers[1].name)
}

// geometry is what the header says, or "" if it cannot be read.
func (l layer) geometry() Geometry {
	shp, err := l.members[".shp"].Open()
	if err != nil {
		return ""
	}
	defer shp.Close()
	var header [36]byte
	if _, err := io.ReadFull(shp, header[:]); err != nil {
		return ""
	}
	switch binary.LittleEndian.Uint32(header[32:]) {
	case 1, 11, 21, 8, 18, 28:
		return Points
	case 3, 13, 23:
		return Lines
	case 5, 15, 25:
		return Polygons
	}
	return ""
}

// repack zips layers without unpacking them. If codePage is set, it replaces the .cpg of each layer whose text is not
// UTF-8.
func repack(layers []layer, codePage string) ([]byte, error) {
	var out bytes.Buffer
	writer := zip.NewWriter(&out)
	for _, l := range layers {
		extensions := []string{".shp", ".dbf", ".prj", ".cpg"}
		if codePage != "" && l.hasLegacyText() {
			cpg, err := writer.CreateHeader(&zip.FileHeader{Name: l.name + ".cpg"})
			if err == nil {
				_, err = io.WriteString(cpg, codePage)
			}
			if extensions = extensions[:3]; err != nil {
				return nil, err
			}
		}
		for _, extension := range extensions {
			if file := l.members[extension]; file != nil {
				if err := writer.Copy(file); err != nil {
					return nil, damaged(extension, err)
				}
			}
		}
	}
	err := writer.Close()
	return out.Bytes(), err
}
