package transport

import (
	"bytes"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"chargesim.dev/chargesim/api/limits"
)

// What reading a File can fail with for good.
var (
	ErrNotStored = errors.New("not in the store")
	ErrCorrupt   = errors.New("damaged in the store")
)

const (
	chunkBytes = 512 << 10
	// unconfirmedBytes is how far a writer runs ahead of the server's disk.
	unconfirmedBytes = 4 << 20
	// stallTime is how long a reader waits for the next chunk.
	stallTime = 20 * time.Second
)

// bucket is a JetStream object store with the stream behind it, whose subjects ADR-20 defines.
type bucket struct {
	name    string
	js      jetstream.JetStream
	objects jetstream.ObjectStore
	stream  jetstream.Stream
}

func openBucket(ctx context.Context, js jetstream.JetStream, name string, replicas int) (*bucket, error) {
	objects, err := js.ObjectStore(ctx, name)
	if errors.Is(err, jetstream.ErrBucketNotFound) && replicas > 0 {
		objects, err = js.CreateObjectStore(ctx, jetstream.ObjectStoreConfig{Bucket: name, Replicas: replicas})
	}
	if err != nil {
		return nil, err
	}
	stream, err := js.Stream(ctx, "OBJ_"+name)
	return &bucket{name, js, objects, stream}, err
}

func (b *bucket) chunkSubject(id string) string { return "$O." + b.name + ".C." + id }

func (b *bucket) list(ctx context.Context) ([]*jetstream.ObjectInfo, error) {
	ctx, cancel := context.WithTimeout(ctx, requestTime)
	defer cancel()
	objects, err := b.objects.List(ctx)
	if errors.Is(err, jetstream.ErrNoObjectsFound) {
		return nil, nil
	}
	return objects, err
}

// removeIf purges the objects that match. The object store's own Delete would leave a marker for ever.
func (b *bucket) removeIf(ctx context.Context, match func(*jetstream.ObjectInfo) bool) error {
	objects, err := b.list(ctx)
	for _, object := range objects {
		if !match(object) {
			continue
		}
		entry := "$O." + b.name + ".M." + base64.URLEncoding.EncodeToString([]byte(object.Name))
		for _, subject := range []string{entry, b.chunkSubject(object.NUID)} {
			if err := b.stream.Purge(ctx, jetstream.WithPurgeSubject(subject)); err != nil {
				return err
			}
		}
	}
	return err
}

// File is one object in a store. A name always stands for the same content, so writers cannot conflict.
type File struct {
	bucket *bucket
	name   string
}

// Exists says whether the file has been written.
func (f File) Exists(ctx context.Context) (bool, error) {
	_, err := f.bucket.objects.GetInfo(ctx, f.name)
	if errors.Is(err, jetstream.ErrObjectNotFound) {
		return false, nil
	}
	return err == nil, err
}

// Write returns once the server has the data on disk.
func (f File) Write(ctx context.Context, data []byte) error {
	return f.WriteFrom(ctx, bytes.NewReader(data))
}

// WriteFrom is Write for a stream. If the reader fails, nothing is stored.
func (f File) WriteFrom(ctx context.Context, reader io.Reader) error {
	meta := jetstream.ObjectMeta{Name: f.name, Opts: &jetstream.ObjectMetaOptions{ChunkSize: chunkBytes}}
	if _, err := f.bucket.objects.Put(ctx, meta, &pacedReader{reader: reader, confirm: func() error { return f.bucket.confirm(ctx) }}); err != nil {
		return fmt.Errorf("store %s: %w", f.name, err)
	}
	return nil
}

// confirm returns once the stream has stored all that this connection sent before.
func (b *bucket) confirm(ctx context.Context) error {
	marker := nats.NewMsg(b.chunkSubject("confirm"))
	marker.Header.Set(jetstream.MsgRollup, jetstream.MsgRollupSubject)
	_, err := b.js.PublishMsg(ctx, marker)
	return err
}

// pacedReader holds back the object store, which sends chunks without waiting. A server drops those that
// its disk is too slow for.
type pacedReader struct {
	reader      io.Reader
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
	case errors.Is(err, jetstream.ErrDigestMismatch), errors.Is(err, jetstream.ErrBadObjectMeta):
		err = ErrCorrupt
	}
	return fmt.Errorf("read %s: %w", f.name, err)
}

func (f File) copyTo(ctx context.Context, writer io.Writer, begin func(size int64) error) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	stall := time.AfterFunc(stallTime, cancel)
	defer stall.Stop()
	object, err := f.bucket.objects.Get(ctx, f.name)
	if err != nil {
		return err
	}
	defer object.Close()
	info, err := object.Info()
	if err != nil {
		return err
	}
	if info.Size > limits.StoredBytes {
		return ErrCorrupt
	}
	if info.Size > 0 {
		// With no chunk left at all, the object store would wait for ever.
		if _, err := f.bucket.stream.GetLastMsgForSubject(ctx, f.bucket.chunkSubject(info.NUID)); errors.Is(err, jetstream.ErrMsgNotFound) {
			return ErrCorrupt
		}
	}
	if err := begin(int64(info.Size)); err != nil {
		return err
	}
	// The spare byte lets the reader reach the end, where it checks the checksum.
	copied, err := io.Copy(watchedWriter{writer, stall}, io.LimitReader(object, int64(info.Size)+1))
	if err == nil && copied != int64(info.Size) {
		return ErrCorrupt
	}
	return err
}

// watchedWriter puts off a timer while data flows.
type watchedWriter struct {
	writer io.Writer
	stall  *time.Timer
}

func (w watchedWriter) Write(data []byte) (int, error) {
	w.stall.Stop()
	defer w.stall.Reset(stallTime)
	return w.writer.Write(data)
}
