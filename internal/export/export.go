// Package export copies a result folder to a volume or a bucket that may hold other files. It replaces or removes only
// files that an export of the same run wrote, and that nobody has changed since.
package export

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"slices"
)

// checksumFile is removed first and written last, so a folder that has it is whole. sha256sum -c reads it.
const checksumFile = ".chargesim/SHA256SUMS"

// Place is the destination folder of an export. File names have forward slashes, and cannot lead out of the folder.
type Place interface {
	io.Closer
	// open returns fs.ErrNotExist if there is no such file.
	open(ctx context.Context, name string) (io.ReadCloser, error)
	// create returns fs.ErrExist if the file exists.
	create(ctx context.Context, name string, data []byte) error
	// replace writes a file whole or not at all.
	replace(ctx context.Context, name string, content io.Reader, size int64) error
	// remove does nothing if there is no such file.
	remove(ctx context.Context, name string) error
}

// Copy makes a place hold the files of a run. It can be repeated after a failure at any point.
func Copy(ctx context.Context, files fs.FS, to Place, run string) error {
	hashes, err := hashesOf(files)
	if err != nil {
		return err
	}
	known, exists, err := readRecord(ctx, to, run)
	if err != nil {
		return err
	}
	names, done := slices.Sorted(maps.Keys(hashes)), newRecord(run)
	var checksums []byte
	for _, name := range names {
		if err := known.checkFree(ctx, to, name); err != nil {
			return err
		}
		// The record lists both the old and the new hash during the copy, so that after a crash either version counts
		// as the export's own.
		known.add(name, hashes[name])
		done.add(name, hashes[name])
		checksums = fmt.Appendf(checksums, "%s  %s\n", hashes[name], name)
	}
	if err := known.store(ctx, to, exists); err != nil {
		return err
	}
	if err := to.remove(ctx, checksumFile); err != nil {
		return err
	}
	for _, name := range names {
		if err := copyFile(ctx, files, to, name); err != nil {
			return err
		}
	}
	if err := known.removeAllBut(ctx, to, names); err != nil {
		return err
	}
	if err := done.store(ctx, to, true); err != nil {
		return err
	}
	return write(ctx, to, checksumFile, checksums)
}

func hashesOf(files fs.FS) (map[string]string, error) {
	hashes := map[string]string{}
	return hashes, fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			hashes[name], err = hashOf(files.Open(name))
		}
		return err
	})
}

// hashOf returns the SHA-256 of a file and closes it. Its parameters are the results of an open call.
func hashOf(file io.ReadCloser, err error) (string, error) {
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return hex.EncodeToString(hash.Sum(nil)), err
}

func copyFile(ctx context.Context, files fs.FS, to Place, name string) error {
	file, err := files.Open(name)
	if err != nil {
		return err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	return to.replace(ctx, name, file, info.Size())
}

func write(ctx context.Context, to Place, name string, data []byte) error {
	return to.replace(ctx, name, bytes.NewReader(data), int64(len(data)))
}
