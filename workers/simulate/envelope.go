package simulate

import (
	"bytes"
	"encoding/binary"
	"encoding/gob"
	"errors"
	"fmt"
	"hash/crc32"
	"io"

	"chargesim.dev/chargesim/workers/metrics"
	"chargesim.dev/chargesim/workers/model"
)

// Checkpoints and parts are stored in an envelope: a line of text that says what they are, the content,
// and a checksum of both.

var (
	// ErrDamaged reports a checkpoint or part that is not as it was written.
	ErrDamaged = errors.New("damaged")
	// ErrOtherEngine reports a checkpoint or part that another version wrote.
	ErrOtherEngine = errors.New("written by another version of the engine")
)

// stateVersion changes whenever the model's state or a Part changes shape.
const stateVersion = 4

const (
	checkpointKind = "checkpoint"
	partKind       = "part"
	labelFormat    = "chargesim %s format %d engine %s shard %d of %d\n"
	checksumSize   = 4
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

func seal(kind string, index, count int, write func(io.Writer) error) ([]byte, error) {
	var buffer bytes.Buffer
	fmt.Fprintf(&buffer, labelFormat, kind, stateVersion, metrics.EngineVersion, index, count)
	if err := write(&buffer); err != nil {
		return nil, err
	}
	return binary.BigEndian.AppendUint32(buffer.Bytes(), crc32.Checksum(buffer.Bytes(), castagnoli)), nil
}

// verified checks an envelope's checksum, and returns the envelope without it.
func verified(data []byte) ([]byte, error) {
	end := len(data) - checksumSize
	if end < 0 || binary.BigEndian.Uint32(data[end:]) != crc32.Checksum(data[:end], castagnoli) {
		return nil, fmt.Errorf("%w: its checksum is wrong", ErrDamaged)
	}
	return data[:end], nil
}

// unseal returns the content of a verified envelope and the shard that wrote it.
func unseal(data []byte, wanted string) (content *bytes.Reader, index, count int, err error) {
	var (
		kind, engineVersion string
		version             int
	)
	content = bytes.NewReader(data)
	if _, err := fmt.Fscanf(content, labelFormat, &kind, &version, &engineVersion, &index, &count); err != nil || kind != wanted {
		return nil, 0, 0, fmt.Errorf("%w: it is not a %s", ErrDamaged, wanted)
	}
	if version != stateVersion || engineVersion != metrics.EngineVersion {
		return nil, 0, 0, fmt.Errorf("%w: engine %s in format %d, not engine %s in format %d",
			ErrOtherEngine, engineVersion, version, metrics.EngineVersion, stateVersion)
	}
	return content, index, count, nil
}

func unsealOwn(data []byte, kind string, index, count int) (*bytes.Reader, error) {
	content, wroteIndex, wroteCount, err := unseal(data, kind)
	if err == nil && (wroteIndex != index || wroteCount != count) {
		return nil, fmt.Errorf("%w: it is from shard %d of %d, not %d of %d", ErrDamaged, wroteIndex, wroteCount, index, count)
	}
	return content, err
}

// VerifyCheckpoint says whether data is a whole checkpoint of this engine.
func VerifyCheckpoint(data []byte) error {
	data, err := verified(data)
	if err == nil {
		_, _, _, err = unseal(data, checkpointKind)
	}
	return err
}

func encodeCheckpoint(index, count int, shard *model.Shard) ([]byte, error) {
	return seal(checkpointKind, index, count, shard.Snapshot)
}

func restore(m *model.Model, data []byte, index, count, lanes int) (_ *model.Shard, err error) {
	defer func() {
		// A state holds too many indexes into the map and the manifest to check each. An index out of range panics, and
		// is reported here as damage.
		if fault := recover(); fault != nil {
			err = fmt.Errorf("checkpoint: %w: %v", ErrDamaged, fault)
		}
	}()
	if data, err = verified(data); err != nil {
		return nil, fmt.Errorf("checkpoint: %w", err)
	}
	content, err := unsealOwn(data, checkpointKind, index, count)
	if err != nil {
		return nil, fmt.Errorf("checkpoint: %w", err)
	}
	shard, err := m.Restore(content, index, count, lanes)
	if err != nil {
		return nil, fmt.Errorf("checkpoint: %w: %w", ErrDamaged, err)
	}
	return shard, nil
}

func encodePart(index, count int, part *model.Part, took times) ([]byte, error) {
	return seal(partKind, index, count, func(w io.Writer) error {
		encoder := gob.NewEncoder(w)
		return errors.Join(encoder.Encode(took), encoder.Encode(part))
	})
}

// openPart returns how a shard spent its time, and a decoder of its part, from a verified envelope.
func openPart(data []byte, index, count int) (took times, rest *gob.Decoder, err error) {
	content, err := unsealOwn(data, partKind, index, count)
	if err != nil {
		return took, nil, err
	}
	rest = gob.NewDecoder(content)
	if err := rest.Decode(&took); err != nil {
		return took, nil, fmt.Errorf("%w: %w", ErrDamaged, err)
	}
	return took, rest, nil
}

func decodePart(data []byte, index, count int) (*model.Part, error) {
	data, err := verified(data)
	if err != nil {
		return nil, err
	}
	_, rest, err := openPart(data, index, count)
	if err != nil {
		return nil, err
	}
	part := &model.Part{}
	if err := rest.Decode(part); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrDamaged, err)
	}
	return part, nil
}
