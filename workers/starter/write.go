package starter

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/roadfile"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/source"
)

// Write saves a manifest for local files at path, which must not exist, and names the files relative to the manifest.
// If path is empty it prints the manifest, with absolute names, so that it runs wherever it is saved.
func Write(ctx context.Context, request Request, path string, stdout io.Writer) (warnings []string, err error) {
	if err := request.check(); err != nil {
		return nil, err
	}
	folder := ""
	if path != "" {
		if folder, err = folderOf(path); err != nil {
			return nil, invalid.Errorf("cannot write %s: %w", path, err)
		}
		if _, err := os.Lstat(path); err == nil { // Sizing takes a while, so fail before it starts.
			return nil, taken(path)
		}
	}
	for _, file := range []*string{&request.Map, &request.Stations, &request.Population, &request.Commutes, &request.Zones, &request.Trips, &request.Vehicles} {
		if *file, err = seenFrom(folder, *file); err != nil {
			return nil, err
		}
	}
	text, warnings, err := manifestFor(ctx, source.Local{Dir: folder}.Open, request)
	if err != nil {
		return nil, err
	}
	if path == "" {
		_, err = stdout.Write(text)
		return warnings, err
	}
	return warnings, create(path, text)
}

// manifestFor returns the manifest for request.Map, which may be a session log or a road map.
func manifestFor(ctx context.Context, open prepare.Opener, request Request) (text []byte, warnings []string, err error) {
	data, err := open(ctx, v1alpha1.Source{File: request.Map})
	if err != nil {
		return nil, nil, err
	}
	if request.isLog(data) {
		return logManifest(ctx, prepare.New(open, nil), request, data)
	}
	if err := request.recognise(ctx, open); err != nil {
		return nil, nil, err
	}
	text, warnings, err = Manifest(ctx, prepare.New(open, nil), request)
	if errors.Is(err, roadfile.ErrNotRoads) {
		err = fmt.Errorf("%w; if it is a log of sessions, name its headings with --columns", err)
	}
	return text, warnings, err
}

// folderOf returns the absolute path of a file's folder, which must exist.
func folderOf(path string) (string, error) {
	folder, err := filepath.Abs(filepath.Dir(path))
	if err == nil {
		_, err = os.Stat(folder)
	}
	return folder, err
}

// seenFrom returns a file's path relative to a folder. The path is absolute if folder is "" or no relative path exists.
func seenFrom(folder, file string) (string, error) {
	if file == "" {
		return "", nil
	}
	file, err := filepath.Abs(file)
	if relative, unrelated := filepath.Rel(folder, file); folder != "" && unrelated == nil {
		file = relative
	}
	return filepath.ToSlash(file), err
}

func taken(path string) error {
	return invalid.Errorf("%s exists: remove it, or choose another name", path)
}

func create(path string, text []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if errors.Is(err, fs.ErrExist) {
		return taken(path)
	} else if err != nil {
		return err
	}
	_, err = file.Write(text)
	return errors.Join(err, file.Close())
}
