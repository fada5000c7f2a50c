package prepare

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"

	"chargesim.dev/chargesim/workers/input/roadfile"
	"chargesim.dev/chargesim/workers/roads"
)

// storeVersion must be raised when the encoding of stored entries changes. For a change in how a map file is read,
// raise readerRevision instead.
const storeVersion = 1

func storeKey(key string) string {
	return fmt.Sprintf("v%d-%d-%s", storeVersion, roads.FormatVersion, key)
}

// checksum covers the key too, so an entry under the wrong name counts as damaged.
func checksum(key string, payload []byte) []byte {
	hash := sha256.New()
	hash.Write([]byte(key))
	hash.Write(payload)
	return hash.Sum(nil)
}

// stored returns what the store has under a key, or else builds and stores it.
func stored[T any](j *job, key string, build func() (T, error), encode func(T) []byte, decode func([]byte) (T, error)) (T, error) {
	if j.store == nil {
		return build()
	}
	key = storeKey(key)
	if value, found := lookUp(j.ctx, j.store, key, decode); found {
		return value, nil
	}
	value, err := build()
	if err == nil {
		payload := encode(value)
		_ = j.store.Put(j.ctx, key, append(payload, checksum(key, payload)...)) // If this fails, other workers build the value themselves.
	}
	return value, err
}

// lookUp returns the decoded entry under a key. An entry that is damaged, or cannot be fetched, counts as missing.
func lookUp[T any](ctx context.Context, store Store, key string, decode func([]byte) (T, error)) (none T, found bool) {
	data, found, err := store.Get(ctx, key)
	if err != nil || !found || len(data) < sha256.Size {
		return none, false
	}
	payload, sum := data[:len(data)-sha256.Size], data[len(data)-sha256.Size:]
	if !bytes.Equal(sum, checksum(key, payload)) {
		return none, false
	}
	value, err := decode(payload)
	return value, err == nil
}

// mapFile is what is read from a map file.
type mapFile struct {
	graph  *roads.Graph
	report roadfile.Report
}

func (f mapFile) encode() []byte {
	report, _ := json.Marshal(f.report) // After an error the entry fails to decode, so the map is read again.
	data := binary.BigEndian.AppendUint64(nil, uint64(len(report)))
	return append(append(data, report...), f.graph.Encode()...)
}

func decodeMapFile(data []byte) (f mapFile, err error) {
	const head = 8
	if len(data) < head || binary.BigEndian.Uint64(data) > uint64(len(data)-head) {
		return f, errors.New("the entry is truncated")
	}
	end := head + binary.BigEndian.Uint64(data)
	if err := json.Unmarshal(data[head:end], &f.report); err != nil {
		return f, err
	}
	f.graph, err = roads.DecodeGraph(data[end:])
	return f, err
}
