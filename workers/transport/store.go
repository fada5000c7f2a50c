package transport

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"chargesim.dev/chargesim/api/limits"
)

// layout is the format version of the streams and of the names in them.
const layout = "chargesim-v1"

// requestTime bounds one request to JetStream, which may wait for a disk.
const requestTime = 10 * time.Second

// Store is the data of one namespace. Its streams and subjects carry the namespace's name, so that they
// stay apart even in a shared account.
type Store struct {
	conn      *nats.Conn
	js        jetstream.JetStream
	namespace string
	// share is the quota: the most bytes that the store may hold, or zero for no limit. allowance is how many bytes
	// this process may write before it measures the store again.
	share, allowance atomic.Int64

	// files holds what lasts: specs, results, uploads and prepared maps. scratch holds checkpoints and
	// parts, which are listed often.
	files, scratch *bucket
	// queue holds the trials to run, outcomes holds the trials that have ended, and cache holds their results by
	// content hash. cache also holds the values by which workers coordinate: claims on maps and checksums of inputs.
	queue, outcomes, cache jetstream.Stream
}

// Dial connects a worker to its namespace's store. The connection outlasts restarts of the server.
func Dial(ctx context.Context, access Access) (*Store, error) {
	conn, err := access.dial(nats.MaxReconnects(-1), nats.ReconnectWait(500*time.Millisecond),
		// A server that lost its disk refuses the account until the operator announces it again.
		nats.IgnoreAuthErrorAbort(),
		// Requests fail at once while the server is away, rather than arrive long after they were given up.
		nats.ReconnectBufSize(-1))
	if err != nil {
		return nil, err
	}
	store, err := openStore(ctx, conn, access.Namespace, access.Share, 0)
	if err != nil {
		conn.Close()
	}
	return store, err
}

// openStore finds the streams. Unless replicas is zero, it creates those that are missing.
func openStore(ctx context.Context, conn *nats.Conn, namespace string, share int64, replicas int) (*Store, error) {
	js, err := jetstream.New(conn, jetstream.WithDefaultTimeout(requestTime))
	if err != nil {
		return nil, err
	}
	s := &Store{conn: conn, namespace: namespace}
	s.share.Store(share)
	s.js = quotaJetStream{js, s}
	for name, into := range map[string]**bucket{"files": &s.files, "scratch": &s.scratch} {
		if *into, err = s.openBucket(ctx, js, s.streamName(name), replicas); err != nil {
			return nil, fmt.Errorf("open the store of %s: %w", name, err)
		}
	}
	for into, config := range map[*jetstream.Stream]jetstream.StreamConfig{
		&s.queue:    {Name: "queue", Retention: jetstream.WorkQueuePolicy},
		&s.outcomes: {Name: "outcomes", AllowDirect: true},
		&s.cache:    {Name: "cache", AllowDirect: true, MaxMsgsPerSubject: 1, MaxAge: limits.CacheAge},
	} {
		if *into, err = s.openStream(ctx, config, replicas); err != nil {
			return nil, fmt.Errorf("open the %s of trials: %w", config.Name, err)
		}
	}
	return s, nil
}

func (s *Store) openStream(ctx context.Context, config jetstream.StreamConfig, replicas int) (jetstream.Stream, error) {
	config.Name, config.Subjects, config.Replicas = s.streamName(config.Name), []string{s.subject(config.Name, ">")}, replicas
	if replicas == 1 {
		// A trial that a crash loses is run again, so trials need not wait for the disk.
		config.PersistMode = jetstream.AsyncPersistMode
	}
	stream, err := s.js.Stream(ctx, config.Name)
	if errors.Is(err, jetstream.ErrStreamNotFound) && replicas > 0 {
		return s.js.CreateStream(ctx, config)
	}
	return stream, err
}

func (s *Store) streamName(kind string) string { return layout + "-" + kind + "-" + s.namespace }

// subject joins tokens. None is a user's text: they are namespaces, UIDs, hashes and numbers.
func (s *Store) subject(tokens ...string) string {
	return layout + "." + s.namespace + "." + strings.Join(tokens, ".")
}

func (s *Store) streamNames() (names []string) {
	for _, stream := range []jetstream.Stream{s.files.stream, s.scratch.stream, s.queue, s.outcomes, s.cache} {
		names = append(names, stream.CachedInfo().Config.Name)
	}
	return names
}

// drop deletes every stream of the store.
func (s *Store) drop(ctx context.Context) (err error) {
	for _, name := range s.streamNames() {
		err = errors.Join(err, s.js.DeleteStream(ctx, name))
	}
	return err
}

// Connected says whether the server is in reach.
func (s *Store) Connected() bool { return s.conn.IsConnected() }

// Close ends the connection of a store from Dial.
func (s *Store) Close() { s.conn.Close() }

// The folders of the files bucket that belong to no one run.
const (
	uploadFolder = "upload/"
	mapFolder    = "map/"
	// unknownFolder has an empty file for each UID of which no object is known. The file's time is the start of the
	// UID's grace period.
	unknownFolder = "unknown/"
)

// Upload is the input file with that SHA-256 checksum.
func (s *Store) Upload(sha256 string) File { return File{s.files, uploadFolder + sha256} }

// CachedTrial returns what CacheTrial stored under a content hash, or nil.
func (s *Store) CachedTrial(ctx context.Context, key string) ([]byte, error) {
	data, _, err := s.getLatest(ctx, s.subject("cache", key))
	return data, err
}

// CacheTrial keeps a trial's result for limits.CacheAge, or until the room is needed.
func (s *Store) CacheTrial(ctx context.Context, key string, data []byte) error {
	_, err := s.js.Publish(ctx, s.subject("cache", key), data)
	return err
}

// subjects lists the subjects of a stream that hold messages and match a filter.
func (s *Store) subjects(ctx context.Context, stream jetstream.Stream, filter string) (map[string]uint64, error) {
	return streamSubjects(ctx, s.js, stream.CachedInfo().Config.Name, filter)
}

func streamSubjects(ctx context.Context, js jetstream.JetStream, name, filter string) (map[string]uint64, error) {
	// Info modifies the stream's handle, so this must not use a handle that other goroutines share.
	stream, err := js.Stream(ctx, name)
	if err != nil {
		return nil, err
	}
	info, err := stream.Info(ctx, jetstream.WithSubjectFilter(filter))
	if err != nil {
		return nil, err
	}
	return info.State.Subjects, nil
}
