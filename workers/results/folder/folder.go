// Package folder writes results into a folder that may also hold the user's own files. It replaces or removes only
// files that it wrote itself, and that nobody has changed since.
package folder

import (
	"bufio"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/source"
)

// stateFolder holds what chargesim keeps for itself: the inventory, the journal and unfinished files.
const stateFolder = ".chargesim"

// Options say what to write beyond the usual files.
type Options struct {
	// Parquet adds a Parquet file for each table.
	Parquet bool
	// Search is set for a search for sites. It says where the manifest's inputs are, so that best.yaml finds them.
	Search *source.Local
}

// Folder is a place for the results of one Scenario or Sweep.
type Folder struct {
	dir     string
	options Options
}

// Open creates the folder if need be. It refuses a folder where results of that kind could replace a user's file, so
// that the conflict shows before a long run.
func Open(dir, kind string, options Options) (*Folder, error) {
	f := &Folder{dir: dir, options: options}
	known, err := f.readInventory()
	if err != nil {
		return nil, err
	}
	if err := f.checkFree(slices.Concat(expectedNames(kind, options), slices.Sorted(maps.Keys(known))), known); err != nil {
		return nil, invalid.Errorf("%w: move it, or choose another folder", err)
	}
	if err := f.writeInventory(known); err != nil {
		return nil, invalid.Errorf("cannot write to %s: %w", dir, err)
	}
	return f, nil
}

func (f *Folder) path(name string) string { return filepath.Join(f.dir, filepath.FromSlash(name)) }

// Write replaces the results in the folder. No file changes until all new ones are on disk.
func (f *Folder) Write(bundle *results.Bundle) error {
	staging, err := os.MkdirTemp(f.path(stateFolder), "results-")
	if err != nil {
		return fmt.Errorf("writing the results: %w", err)
	}
	written, err := stage(staging, f.filesOf(bundle))
	if err != nil {
		return errors.Join(fmt.Errorf("writing the results: %w", err), os.RemoveAll(staging))
	}
	if err := f.install(staging, written); err != nil {
		return fmt.Errorf("%w: the new results are in %s", err, staging)
	}
	return os.RemoveAll(staging)
}

func stage(staging string, files []file) (inventory, error) {
	written := inventory{}
	for _, file := range files {
		hash := sha256.New()
		err := create(filepath.Join(staging, filepath.FromSlash(file.name)), func(w io.Writer) error {
			return file.write(io.MultiWriter(w, hash))
		})
		if err != nil {
			return nil, err
		}
		written[file.name] = []string{hex.EncodeToString(hash.Sum(nil))}
	}
	return written, nil
}

func create(path string, write func(io.Writer) error) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	buffer := bufio.NewWriterSize(file, 64<<10)
	return errors.Join(write(buffer), buffer.Flush(), file.Close())
}

func (f *Folder) install(staging string, written inventory) error {
	known, err := f.readInventory()
	if err != nil {
		return err
	}
	// The inventory lists both the old and the new hash during the move, so that after a crash either version counts as
	// chargesim's own.
	for name, hashes := range written {
		known[name] = append(known[name], hashes...)
	}
	names := slices.Sorted(maps.Keys(written))
	if err := f.checkFree(names, known); err != nil {
		return err
	}
	if err := f.writeInventory(known); err != nil {
		return err
	}
	for _, name := range names {
		if err := os.MkdirAll(filepath.Dir(f.path(name)), 0o777); err != nil {
			return err
		}
		if err := os.Rename(filepath.Join(staging, filepath.FromSlash(name)), f.path(name)); err != nil {
			return err
		}
	}
	for name := range known {
		if written[name] == nil && f.checkFree([]string{name}, known) == nil {
			_ = os.Remove(f.path(name)) // It may be gone already.
		}
	}
	return f.writeInventory(written)
}
