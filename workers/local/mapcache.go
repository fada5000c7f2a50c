package local

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// mapCache is a prepare.Store in a folder. It touches only files with its own suffix.
type mapCache struct {
	dir       string
	mostBytes int64
}

const cacheSuffix = ".chargesim-map"

func (c mapCache) Get(_ context.Context, key string) (data []byte, found bool, err error) {
	path := filepath.Join(c.dir, key+cacheSuffix)
	data, err = os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, false, nil
	}
	_ = os.Chtimes(path, time.Time{}, time.Now()) // If this fails, the entry is only evicted sooner.
	return data, err == nil, err
}

func (c mapCache) Put(_ context.Context, key string, data []byte) error {
	if err := os.MkdirAll(c.dir, 0o700); err != nil {
		return err
	}
	file, err := os.CreateTemp(c.dir, "partial-*"+cacheSuffix)
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	_, err = file.Write(data)
	if err := errors.Join(err, file.Close()); err != nil {
		return err
	}
	return errors.Join(os.Rename(file.Name(), filepath.Join(c.dir, key+cacheSuffix)), c.trim())
}

// trim removes the entries that were used longest ago, until the rest fit.
func (c mapCache) trim() error {
	entries, err := os.ReadDir(c.dir)
	var files []fs.FileInfo
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && strings.HasSuffix(entry.Name(), cacheSuffix) {
			files = append(files, info)
		}
	}
	slices.SortFunc(files, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	var total int64
	for _, file := range files {
		if total += file.Size(); total > c.mostBytes {
			err = errors.Join(err, os.Remove(filepath.Join(c.dir, file.Name())))
		}
	}
	return err
}
