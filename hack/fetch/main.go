// Command fetch downloads the files of a list into a folder, and checks each against its SHA-256. `make test-data`
// runs it on files.txt.
package main

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/source"
)

// file is one line of a list.
type file struct{ name, sha256, url string }

func main() {
	log.SetFlags(0)
	if len(os.Args) != 3 {
		log.Fatal("usage: fetch LIST FOLDER")
	}
	files, err := readList(os.Args[1])
	if err == nil {
		err = fetchAll(context.Background(), files, os.Args[2], os.Stderr)
	}
	if err != nil {
		log.Fatal(err)
	}
}

var listLine = regexp.MustCompile(`^(\S+) ([0-9a-f]{64}) (\S+)$`)

func readList(path string) ([]file, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var files []file
	for i, line := range strings.Split(string(text), "\n") {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		match := listLine.FindStringSubmatch(line)
		if match == nil || !filepath.IsLocal(match[1]) {
			return nil, fmt.Errorf("%s:%d: write a name inside the folder, a SHA-256 and a URL, with a space between them", path, i+1)
		}
		files = append(files, file{match[1], match[2], match[3]})
	}
	return files, nil
}

// fetchAll downloads each file that the folder lacks or holds with another checksum. It goes on after a failure, so
// that a source which has gone costs only its own files.
func fetchAll(ctx context.Context, files []file, folder string, progress io.Writer) error {
	var failures []error
	for _, f := range files {
		path := filepath.Join(folder, f.name)
		if data, err := os.ReadFile(path); err == nil && checksum(data) == f.sha256 {
			continue
		}
		fmt.Fprintln(progress, "downloading", f.name)
		if err := fetch(ctx, f, path); err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", f.name, err))
		}
	}
	fmt.Fprintf(progress, "%s has %d of the %d files.\n", folder, len(files)-len(failures), len(files))
	return errors.Join(failures...)
}

// fetch gives a file its name only once it is whole and checked, so a test never reads part of one.
func fetch(ctx context.Context, f file, path string) error {
	data, err := source.Local{}.Open(ctx, v1alpha1.Source{URL: f.url})
	if err != nil {
		return err
	}
	if got := checksum(data); got != f.sha256 {
		return fmt.Errorf("%s has the SHA-256 %s, and the list has %s", f.url, got, f.sha256)
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	partial := fmt.Sprintf("%s.%d.part", path, os.Getpid())
	defer os.Remove(partial)
	if err := os.WriteFile(partial, data, 0o666); err != nil {
		return err
	}
	return os.Rename(partial, path)
}

func checksum(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }
