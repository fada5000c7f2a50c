package transport

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"chargesim.dev/chargesim/api/limits"
)

// The errors of reading a File that no retry can cure.
var (
	ErrNotStored = errors.New("not in the store")
	ErrCorrupt   = errors.New("damaged in the store")
)

const (
	chunkBytes = 512 << 10
	// unconfirmedBytes is how far a writer runs ahead of the server's disk.
	unconfirmedBytes = 4 << 20
)

// File is one object in a store. A name always stands for the same content, so writers cannot conflict.
type File struct {
	bucket *bucket
	name   string
}

// Exists says whether the file has been written.
func (f File) Exists(ctx context.Context) (bool, error) {
	info, err := f.bucket.objects.GetInfo(ctx, f.name)
	if err == nil && info.Size > 0 {
		// A write that a full disk refused can leave its entry behind, without chunks.
		_, err = f.bucket.stream.GetLastMsgForSubject(ctx, f.bucket.chunkSubject(info.NUID))
	}
	if errors.Is(err, jetstream.ErrObjectNotFound) || errors.Is(err, jetstream.ErrMsgNotFound) {
		return false, nil
	}
	return err == nil, err
}

// Write returns once the server has the data on disk. If there is no room for it, the error is ErrFull.
func (f File) Write(ctx context.Context, data []byte) (err error) {
	store := f.bucket.store
	if size := int64(len(data)); !store.spend(size) {
		err = store.findRoom(ctx, size)
	}
	if err == nil {
		err = store.withRoom(ctx, func() error { return f.put(ctx, bytes.NewReader(data), nil) })
	}
	return f.writeError(err)
}

// WriteFrom is Write for a stream. If the reader fails, nothing is stored. If NATS refuses the write for lack of room,
// the caches are evicted, so that the caller's next try can succeed.
func (f File) WriteFrom(ctx context.Context, reader io.Reader) error {
	err := f.put(ctx, reader, func(size int64) error {
		if f.bucket.store.spend(size) {
			return nil
		}
		if err := f.bucket.confirm(ctx); err != nil { // Chunks in flight must count towards the usage too.
			return err
		}
		return f.bucket.store.findRoom(ctx, size)
	})
	f.bucket.store.makeRoom(ctx, err)
	return f.writeError(err)
}

func (f File) writeError(err error) error {
	if err != nil {
		return fmt.Errorf("store %s: %w", f.name, err)
	}
	return nil
}

// put stores the file. Unless admit is nil, it is called before each chunk, and its error stops the write.
func (f File) put(ctx context.Context, reader io.Reader, admit func(size int64) error) error {
	meta := jetstream.ObjectMeta{Name: f.name, Opts: &jetstream.ObjectMetaOptions{ChunkSize: chunkBytes}}
	_, err := f.bucket.objects.Put(ctx, meta, &pacedReader{reader: reader, admit: admit, confirm: func() error { return f.bucket.confirm(ctx) }})
	return err
}

// confirm returns once the stream has stored all that this connection sent before.
func (b *bucket) confirm(ctx context.Context) error {
	marker := nats.NewMsg(b.chunkSubject("confirm"))
	marker.Header.Set(jetstream.MsgRollup, jetstream.MsgRollupSubject)
	_, err := b.js.PublishMsg(ctx, marker)
	return err
}

// pacedReader adds back-pressure to the object store, which sends chunks without waiting. A server drops the chunks
// that its disk is too slow for.
type pacedReader struct {
	reader      io.Reader
	admit       func(size int64) error
	confirm     func() error
	unconfirmed int
}

func (p *pacedReader) Read(chunk []byte) (int, error) {
	if p.unconfirmed >= unconfirmedBytes {
		if err := p.confirm(); err != nil {
			return 0, err
		}
		p.unconfirmed = 0
	}
	// Each read becomes one message and one fsync, so short reads are joined.
	var err error
	filled := 0
	for filled < len(chunk) && err == nil {
		var n int
		n, err = p.reader.Read(chunk[filled:])
		filled += n
	}
	if p.admit != nil && filled > 0 {
		if err := p.admit(int64(filled)); err != nil {
			return 0, err
		}
	}
	p.unconfirmed += filled
	return filled, err
}

// Read returns the whole file.
func (f File) Read(ctx context.Context) ([]byte, error) { return f.ReadAtMost(ctx, limits.StoredBytes) }

// ReadAtMost is Read for a file that counts as damaged above a size.
func (f File) ReadAtMost(ctx context.Context, most int64) ([]byte, error) {
	var data bytes.Buffer
	err := f.CopyTo(ctx, &data, func(size int64) error {
		if size > most {
			return fmt.Errorf("%w: it has %d bytes", ErrCorrupt, size)
		}
		data.Grow(int(size))
		return nil
	})
	return data.Bytes(), err
}

// CopyTo streams the file and checks its checksum. It first passes the size to begin.
func (f File) CopyTo(ctx context.Context, writer io.Writer, begin func(size int64) error) error {
	err := f.copyTo(ctx, writer, begin)
	switch {
	case err == nil:
		return nil
	case errors.Is(err, jetstream.ErrObjectNotFound):
		err = ErrNotStored
	case errors.Is(err, jetstream.ErrMsgNotFound), errors.Is(err, jetstream.ErrBadObjectMeta):
		err = ErrCorrupt
	}
	return fmt.Errorf("read %s: %w", f.name, err)
}

// copyTo asks for one chunk at a time. The object store's own Get has one deadline for a whole file, and
// waits until then for a chunk that is missing.
func (f File) copyTo(ctx context.Context, writer io.Writer, begin func(size int64) error) error {
	info, err := f.bucket.objects.GetInfo(ctx, f.name)
	if err != nil {
		return err
	}
	if info.Size > limits.StoredBytes {
		return ErrCorrupt
	}
	if err := begin(int64(info.Size)); err != nil {
		return err
	}
	hash := sha256.New()
	for left, last := int(info.Size), uint64(0); left > 0; {
		chunk, err := f.bucket.stream.GetMsg(ctx, last+1, jetstream.WithGetMsgSubject(f.bucket.chunkSubject(info.NUID)))
		if err != nil {
			return err
		}
		if left, last = left-len(chunk.Data), chunk.Sequence; left < 0 {
			return ErrCorrupt
		}
		hash.Write(chunk.Data)
		// The last chunk is held back, so that no reader gets the whole of a damaged file.
		if left == 0 && jetstream.GetObjectDigestValue(hash) != info.Digest {
			return ErrCorrupt
		}
		if _, err := writer.Write(chunk.Data); err != nil {
			return err
		}
	}
	return nil
}
