package folder

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"chargesim.dev/chargesim/api/invalid"
)

const (
	inventoryFile    = stateFolder + "/files.json"
	inventoryVersion = 1
)

// inventory has the hashes under which each file counts as chargesim's own.
type inventory map[string][]string

type storedInventory struct {
	FormatVersion int       `json:"formatVersion"`
	Files         inventory `json:"files"`
}

// readInventory takes a missing or damaged inventory as empty, which makes every file the user's.
func (f *Folder) readInventory() (inventory, error) {
	var stored storedInventory
	data, err := os.ReadFile(f.path(inventoryFile))
	if err == nil {
		err = json.Unmarshal(data, &stored)
	}
	if stored.FormatVersion > inventoryVersion {
		return nil, invalid.Errorf("a newer chargesim wrote %s: use that one, or choose another folder", f.dir)
	}
	if err != nil || stored.Files == nil {
		return inventory{}, nil
	}
	maps.DeleteFunc(stored.Files, func(name string, _ []string) bool { return !filepath.IsLocal(name) })
	return stored.Files, nil
}

func (f *Folder) writeInventory(files inventory) error {
	path := f.path(inventoryFile)
	partial := path + "." + strconv.Itoa(os.Getpid())
	err := create(partial, func(w io.Writer) error { return json.NewEncoder(w).Encode(storedInventory{inventoryVersion, files}) })
	if err != nil {
		return err
	}
	return os.Rename(partial, path)
}

// checkFree fails if one of the names is taken by something that chargesim did not write.
func (f *Folder) checkFree(names []string, known inventory) error {
	for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
		path := f.path(name)
		info, err := os.Lstat(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
		case err != nil:
			return fmt.Errorf("%s is not a folder that can be written to", filepath.Dir(path))
		case known[name] == nil || !info.Mode().IsRegular():
			return fmt.Errorf("the results would replace %s, which chargesim did not write", path)
		case !slices.Contains(known[name], hashOf(path)):
			return fmt.Errorf("the results would replace %s, which has changed since chargesim wrote it", path)
		}
	}
	return nil
}

// hashOf returns the SHA-256 of a file, or "" if the file cannot be read.
func hashOf(path string) string {
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return ""
	}
	return hex.EncodeToString(hash.Sum(nil))
}
