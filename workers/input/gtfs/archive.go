package gtfs

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/internal/zipmember"
	"chargesim.dev/chargesim/workers/input/table"
	"chargesim.dev/chargesim/workers/input/text"
)

// ErrNotFeed says that a file is no GTFS feed, so it may be another kind of input.
var ErrNotFeed = errors.New("not a GTFS feed")

// The files of a feed that are read.
const (
	calendarFile    = "calendar.txt"
	datesFile       = "calendar_dates.txt"
	frequenciesFile = "frequencies.txt"
	routesFile      = "routes.txt"
	shapesFile      = "shapes.txt"
	stopTimesFile   = "stop_times.txt"
	stopsFile       = "stops.txt"
	tripsFile       = "trips.txt"
)

// Pack zips an unpacked feed. The same files always give the same bytes.
func Pack(folder fs.FS) ([]byte, error) {
	entries, err := fs.ReadDir(folder, ".")
	if err != nil {
		return nil, err
	}
	var packed bytes.Buffer
	writer, complete := zip.NewWriter(&packed), false
	for _, entry := range entries {
		name := strings.ToLower(entry.Name())
		if !slices.Contains([]string{calendarFile, datesFile, frequenciesFile, routesFile, shapesFile, stopTimesFile, stopsFile, tripsFile}, name) {
			continue
		}
		if err := pack(writer, folder, entry.Name(), limits.SourceBytes-int64(packed.Len())); err != nil {
			return nil, err
		}
		complete = complete || name == stopTimesFile
	}
	if !complete {
		return nil, fmt.Errorf("it is a folder, and %w, which has a %s: name a file", ErrNotFeed, stopTimesFile)
	}
	err = writer.Close()
	return packed.Bytes(), err
}

// pack adds one file to the archive. It does not compress, since a compressor's output may change with its version.
func pack(writer *zip.Writer, folder fs.FS, name string, room int64) error {
	if info, err := fs.Stat(folder, name); err != nil {
		return err
	} else if !info.Mode().IsRegular() {
		return fmt.Errorf("%s is not a regular file", name)
	} else if info.Size() > room {
		return fmt.Errorf("the feed is larger than %d MiB: zip it", limits.SourceBytes>>20)
	}
	file, err := folder.Open(name)
	if err != nil {
		return err
	}
	defer file.Close()
	entry, err := writer.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Store})
	if err == nil {
		_, err = io.Copy(entry, io.LimitReader(file, room))
	}
	return err
}

// archive holds the files in the folder that has stop_times.txt, by their names in lower case.
type archive map[string]*zip.File

func openArchive(data []byte) (archive, error) {
	if !bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return nil, fmt.Errorf("%w, which is a zip archive or a folder", ErrNotFeed)
	}
	reader, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, fmt.Errorf("the zip archive is truncated or damaged (%w): download it again", err)
	}
	folders, found := map[string]archive{}, []string{}
	for _, file := range reader.File {
		folder, name := path.Split(strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/")))
		if folders[folder] == nil {
			folders[folder] = archive{}
		}
		if folders[folder][name] = file; name == stopTimesFile && !slices.Contains(found, folder) {
			found = append(found, folder)
		}
	}
	switch {
	case len(found) == 0:
		return nil, fmt.Errorf("%w: the zip archive has no %s", ErrNotFeed, stopTimesFile)
	case len(found) > 1 && !slices.Contains(found, ""):
		return nil, fmt.Errorf("the zip archive has a feed in each of %s: zip one of them", table.Some(found))
	case len(found) > 1:
		return folders[""], nil
	}
	return folders[found[0]], nil
}

// each calls visit for each row of a file, with the cells of the given columns. A column or a file whose name ends in
// "?" is optional.
func (a archive) each(name string, columns []string, visit func(cells []string) error) error {
	name, optional := strings.CutSuffix(name, "?")
	if a[name] == nil && optional {
		return nil
	} else if a[name] == nil {
		return fmt.Errorf("the feed has no %s", name)
	}
	data, err := unzip(a[name])
	if err == nil && (!optional || len(bytes.TrimSpace(data)) > 0) {
		err = eachRow(data, columns, visit)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

func unzip(file *zip.File) ([]byte, error) {
	data, err := zipmember.Read(file, limits.InputBytes)
	if err == nil {
		data, _, err = text.Decode(data)
	}
	return data, err
}

func eachRow(data []byte, columns []string, visit func(cells []string) error) error {
	indexes := make([]int, len(columns))
	t, err := table.Open(data, func(t *table.Table) bool {
		for i, column := range columns {
			if indexes[i] = t.Column(table.Key(column)); indexes[i] < 0 && !strings.HasSuffix(column, "?") {
				return false
			}
		}
		return true
	})
	if err != nil {
		required := slices.DeleteFunc(slices.Clone(columns), func(column string) bool { return strings.HasSuffix(column, "?") })
		return fmt.Errorf("needs the columns %s, but %w", strings.Join(required, ", "), err)
	}
	cells := make([]string, len(columns))
	for row, err := range t.Rows() {
		if err != nil {
			return err
		}
		for i, index := range indexes {
			cells[i] = row.Cell(index)
		}
		if err := visit(cells); err != nil {
			return fmt.Errorf("line %d: %w", row.Line, err)
		}
	}
	return nil
}
