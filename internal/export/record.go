package export

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"slices"
)

const (
	recordFile    = ".chargesim/export.json"
	recordVersion = 1
	recordBytes   = 1 << 20
)

// errTaken ends the errors about a name that holds something other than the export's own file.
var errTaken = errors.New("move it, or export to another folder")

// record says which run exported to a folder, and under which hashes each file counts as the export's own.
type record struct {
	FormatVersion int                 `json:"formatVersion"`
	Run           string              `json:"run"`
	Files         map[string][]string `json:"files"`
}

func newRecord(run string) record { return record{recordVersion, run, map[string][]string{}} }

// readRecord takes a missing or damaged record as empty, which makes every file someone else's.
func readRecord(ctx context.Context, from Place, run string) (r record, exists bool, err error) {
	file, err := from.open(ctx, recordFile)
	if errors.Is(err, fs.ErrNotExist) {
		return newRecord(run), false, nil
	}
	if err != nil {
		return r, false, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, recordBytes))
	if err != nil {
		return r, true, err
	}
	switch damage := json.Unmarshal(data, &r); {
	case r.FormatVersion > recordVersion:
		return r, true, fmt.Errorf("the folder holds the export of a newer chargesim: %w", errTaken)
	case damage != nil || r.Files == nil:
		return newRecord(run), true, nil
	case r.Run != run:
		return r, true, fmt.Errorf("the folder holds the export of %q: %w", r.Run, errTaken)
	}
	maps.DeleteFunc(r.Files, func(name string, _ []string) bool { return !fs.ValidPath(name) })
	return r, true, nil
}

func (r record) add(name, hash string) {
	if !slices.Contains(r.Files[name], hash) {
		r.Files[name] = append(r.Files[name], hash)
	}
}

// store writes the record. A new record is created exclusively, so if two runs find the same folder free, only one
// succeeds.
func (r record) store(ctx context.Context, to Place, exists bool) error {
	data, _ := json.Marshal(r) // It is all text.
	if exists {
		return write(ctx, to, recordFile, data)
	}
	err := to.create(ctx, recordFile, data)
	if errors.Is(err, fs.ErrExist) {
		return errors.New("another export has just taken the folder: export to another one")
	}
	return err
}

// checkFree fails with errTaken if the name holds something that the export did not write.
func (r record) checkFree(ctx context.Context, in Place, name string) error {
	switch hash, err := hashOf(in.open(ctx, name)); {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil || slices.Contains(r.Files[name], hash):
		return err
	case r.Files[name] == nil:
		return fmt.Errorf("the results would replace %s, which this export did not write: %w", name, errTaken)
	default:
		return fmt.Errorf("the results would replace %s, which has changed since it was exported: %w", name, errTaken)
	}
}

// removeAllBut removes the files of earlier exports, unless someone has changed them.
func (r record) removeAllBut(ctx context.Context, from Place, kept []string) error {
	for name := range r.Files {
		if slices.Contains(kept, name) {
			continue
		}
		err := r.checkFree(ctx, from, name)
		if err == nil {
			err = from.remove(ctx, name)
		}
		if err != nil && !errors.Is(err, errTaken) {
			return err
		}
	}
	return nil
}
