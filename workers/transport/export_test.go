package transport

import (
	"context"

	"github.com/nats-io/nats.go"
)

// Connect returns a plain connection with a worker's credentials.
func (a Access) Connect() (*nats.Conn, error) { return a.dial() }

// ReplaceLastChunk damages a file. Without data the chunk is only removed.
func (f File) ReplaceLastChunk(ctx context.Context, data []byte) error {
	info, err := f.bucket.objects.GetInfo(ctx, f.name)
	if err != nil {
		return err
	}
	last, err := f.bucket.stream.GetLastMsgForSubject(ctx, f.bucket.chunkSubject(info.NUID))
	if err != nil {
		return err
	}
	if err = f.bucket.stream.DeleteMsg(ctx, last.Sequence); err == nil && data != nil {
		_, err = f.bucket.js.Publish(ctx, last.Subject, data)
	}
	return err
}

// CheckpointOf reads the name of a stored file, and returns the name that its parts would have.
func CheckpointOf(name string) (again string, ok bool) {
	run := Run{&Store{}, RunID{"uid", "r1"}}
	checkpoint, shard, ok := run.parseCheckpoint(name)
	return run.CheckpointFile(checkpoint, shard).name, ok && shard >= 0 && shard < checkpoint.Shards
}
