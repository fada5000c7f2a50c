// Package source fetches the input files that a manifest names. Local.Open and Pod.Open are
// prepare.Openers. A file that is missing, too large or not allowed gives an invalid.Error.
package source

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"syscall"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/workers/input/gtfs"
)

// readFlags keep the opening of a named pipe from waiting for a writer.
const readFlags = os.O_RDONLY | syscall.O_NONBLOCK

// readFile reads and closes a file. A folder must be a GTFS feed, which is read from asFolder and zipped.
// Pipes and devices are refused, since they may never end.
func readFile(file *os.File, name string, asFolder fs.FS) ([]byte, error) {
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if info.IsDir() {
		data, err := gtfs.Pack(asFolder)
		if err != nil {
			return nil, invalid.Errorf("%s: %w", name, err)
		}
		return data, nil
	}
	if !info.Mode().IsRegular() {
		return nil, invalid.Errorf("%s is not a regular file", name)
	}
	return readBounded(file, info.Size(), name)
}

// readBounded reads up to limits.SourceBytes. The expected size is negative when it is unknown.
func readBounded(reader io.Reader, expected int64, name string) ([]byte, error) {
	if expected > limits.SourceBytes {
		return nil, tooLarge(name)
	}
	data := bytes.NewBuffer(make([]byte, 0, max(expected, 0)+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(reader, limits.SourceBytes+1)); err != nil {
		return nil, err
	}
	if data.Len() > limits.SourceBytes {
		return nil, tooLarge(name)
	}
	return data.Bytes(), nil
}

func tooLarge(name string) error {
	return invalid.Errorf("%s is larger than %d MiB: compress it, or cut it to the area you need", name, limits.SourceBytes>>20)
}

// cannotOpen reports a file under the name that the user gave, without repeating the path from the cause.
func cannotOpen(name string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return invalid.Errorf("cannot open %s: %w", name, err)
}
