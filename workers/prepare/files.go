package prepare

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"strings"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/input/codepage"
	"chargesim.dev/chargesim/workers/input/findings"
	"chargesim.dev/chargesim/workers/input/table"
)

// file is the content of a source.
type file struct {
	data []byte
	hash string
}

func (j *job) hashInputs() error {
	for _, input := range j.spec.Sources() {
		field, source := "spec."+input.Field, input.Source
		// The hash has a cache entry of its own, so it stays cached after the file's bytes are evicted.
		hash, err := cached(j, keyOf("hash", source), func() (string, int, error) {
			f, err := j.fetch(field, source)
			return f.hash, len(f.hash), err
		})
		if err != nil {
			return err
		}
		j.filters[source] = input.Where
		j.hashes[source] = j.contentKey(hash, source)
		j.city.Inputs = append(j.city.Inputs, city.Input{Field: input.Field, SHA256: hash})
	}
	return nil
}

// contentKey identifies a source's content in cache keys. It includes the encoding and the filter, which change what
// the same bytes mean.
func (j *job) contentKey(hash string, source *v1alpha1.Source) string {
	if where := j.filters[source]; where != nil {
		return keyOf("filtered", hash, source.Encoding, where)
	}
	return hash + source.Encoding
}

func (j *job) fetch(field string, source *v1alpha1.Source) (file, error) {
	return cached(j, keyOf("file", source), func() (file, int, error) {
		data, err := j.open(j.ctx, *source)
		if invalid.Is(err) {
			return file{}, 0, &invalid.Error{Field: field, Err: err}
		} else if err != nil {
			return file{}, 0, fmt.Errorf("%s: %w", field, err)
		}
		sum := sha256.Sum256(data)
		hash := hex.EncodeToString(sum[:])
		if source.SHA256 != "" && !strings.EqualFold(source.SHA256, hash) {
			return file{}, 0, invalid.Field(field+".sha256", "%s has sha256 %s, not %s: restore the file, or correct the checksum",
				source, hash, source.SHA256)
		}
		return file{data, hash}, len(data), nil
	})
}

// parse fetches a source of the job's model and decodes it with read. An error from read is reported as invalid input,
// with the names of the field and the file.
func parse[T any](j *job, field string, source *v1alpha1.Source, read func(data []byte) (T, error)) (T, error) {
	if j.filters[source] == nil {
		return parseWhole(j, field, source, read)
	}
	var none T
	rows, err := j.filteredRows(field, source)
	if err != nil {
		return none, err
	}
	value, err := read(rows.value)
	if err != nil {
		return none, invalid.Field(field, "%s: %w", source, err)
	}
	return value, nil
}

// parseWhole is parse without the source's filter.
func parseWhole[T any](j *job, field string, source *v1alpha1.Source, read func(data []byte) (T, error)) (T, error) {
	var none T
	f, err := j.fetch(field, source)
	if err != nil {
		return none, err
	}
	if j.contentKey(f.hash, source) != j.hashes[source] {
		return none, invalid.Field(field, "%s changed while it was in use: run again", source)
	}
	value, err := codepage.Read(f.data, source.Encoding, read)
	if err != nil {
		return none, invalid.Field(field, "%s: %w", source, err)
	}
	return value, nil
}

// filteredRows returns the rows of a table that the filter beside its source keeps, as CSV.
func (j *job) filteredRows(field string, source *v1alpha1.Source) (noted[[]byte], error) {
	return cached(j, keyOf("rows", j.hashes[source]), func() (noted[[]byte], int, error) {
		var found findings.Findings
		rows, err := parseWhole(j, field, source, func(data []byte) ([]byte, error) { return table.Where(data, *j.filters[source], &found) })
		return noted[[]byte]{rows, found.Lines()}, len(rows), err
	})
}

// applyFilters warns of what was assumed in opening the filtered tables, which their readers get as plain CSV.
func (j *job) applyFilters() error {
	for _, input := range j.spec.Sources() {
		if input.Where != nil {
			rows, err := j.filteredRows("spec."+input.Field, input.Source)
			if err != nil {
				return err
			}
			j.warn("spec."+input.Field, rows.notes...)
		}
	}
	return nil
}
