package folder

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"os"

	"chargesim.dev/chargesim/workers/sweep"
)

const journalFile = stateFolder + "/trials.log"

// Journal keeps each finished trial as soon as it ends. It is a trial.Cache, and safe for concurrent use.
//
// An entry is a line break, a checksum, the key and the record. The break comes first, so that an entry
// cut short by a crash does not spoil the next.
type Journal struct {
	file *os.File
	// earlier has the records of earlier runs by key, still encoded.
	earlier map[string][]byte
}

// OpenJournal reads the trials that earlier runs left in the folder.
func (f *Folder) OpenJournal() (*Journal, error) {
	file, err := os.OpenFile(f.path(journalFile), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, err
	}
	data, err := os.ReadFile(file.Name())
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return &Journal{file: file, earlier: parseJournal(data)}, nil
}

// parseJournal leaves out damaged entries, whose trials then run again.
func parseJournal(data []byte) map[string][]byte {
	records := map[string][]byte{}
	for line := range bytes.SplitSeq(data, []byte("\n")) {
		sum, entry, _ := bytes.Cut(line, []byte(" "))
		if key, record, found := bytes.Cut(entry, []byte(" ")); found && string(sum) == checksum(entry) {
			records[string(key)] = record
		}
	}
	return records
}

func checksum(entry []byte) string { return fmt.Sprintf("%08x", crc32.ChecksumIEEE(entry)) }

// Get returns the record that an earlier run left, unless it is in a format that cannot be read.
func (j *Journal) Get(_ context.Context, key string) (record sweep.Record, found bool, err error) {
	data, found := j.earlier[key]
	if !found {
		return record, false, nil
	}
	record, err = sweep.DecodeRecord(data)
	return record, err == nil && record.Key == key, nil
}

// Put appends a record in one write.
func (j *Journal) Put(_ context.Context, record sweep.Record) error {
	entry := append([]byte(record.Key+" "), record.Encode()...)
	_, err := fmt.Fprintf(j.file, "\n%s %s", checksum(entry), entry)
	return err
}

// Close closes the journal's file.
func (j *Journal) Close() error { return j.file.Close() }
