package transport

import (
	"context"
	"encoding/base64"
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// bucket is a JetStream object store with the stream behind it, whose subjects ADR-20 defines.
type bucket struct {
	name    string
	store   *Store
	js      jetstream.JetStream
	objects jetstream.ObjectStore
	stream  jetstream.Stream
}

func (s *Store) openBucket(ctx context.Context, js jetstream.JetStream, name string, replicas int) (*bucket, error) {
	objects, err := js.ObjectStore(ctx, name)
	if errors.Is(err, jetstream.ErrBucketNotFound) && replicas > 0 {
		objects, err = js.CreateObjectStore(ctx, jetstream.ObjectStoreConfig{Bucket: name, Replicas: replicas})
	}
	if err != nil {
		return nil, err
	}
	stream, err := js.Stream(ctx, "OBJ_"+name)
	return &bucket{name, s, js, objects, stream}, err
}

func (b *bucket) chunkSubject(id string) string { return "$O." + b.name + ".C." + id }

func (b *bucket) entrySubject(name string) string {
	return "$O." + b.name + ".M." + base64.URLEncoding.EncodeToString([]byte(name))
}

// names lists the objects' names in order. It avoids the object store's own List, which returns only some of them, and
// no error, if its subscription ends early.
func (b *bucket) names(ctx context.Context) ([]string, error) {
	prefix := b.entrySubject("")
	subjects, err := streamSubjects(ctx, b.js, "OBJ_"+b.name, prefix+"*")
	var names []string
	for subject := range subjects {
		if name, err := base64.URLEncoding.DecodeString(strings.TrimPrefix(subject, prefix)); err == nil {
			names = append(names, string(name))
		}
	}
	slices.Sort(names)
	return names, err
}

// listing has the entries of objects.
type listing struct {
	objects []*jetstream.ObjectInfo
	// whole is false if an object was named but not found: it was just removed, or a replica lags.
	whole bool
}

func everything(string) bool { return true }

func (b *bucket) list(ctx context.Context, match func(name string) bool) (listing, error) {
	names, err := b.names(ctx)
	if err != nil {
		return listing{}, err
	}
	found := listing{whole: true}
	for _, name := range names {
		if !match(name) {
			continue
		}
		switch object, err := b.objects.GetInfo(ctx, name); {
		case err == nil:
			found.objects = append(found.objects, object)
		case errors.Is(err, jetstream.ErrObjectNotFound):
			found.whole = false
		case errors.Is(err, jetstream.ErrBadObjectMeta):
			found.objects = append(found.objects, &jetstream.ObjectInfo{ObjectMeta: jetstream.ObjectMeta{Name: name}})
		default:
			return listing{}, err
		}
	}
	return found, nil
}

// remove purges the objects that match. The object store's own Delete would need free space, and leave a marker for
// ever. Chunks stay if another listed object shares them, as after a link.
func (b *bucket) remove(ctx context.Context, objects []*jetstream.ObjectInfo, match func(*jetstream.ObjectInfo) bool) error {
	users := map[string]int{}
	for _, object := range objects {
		users[object.NUID]++
	}
	for _, object := range objects {
		if !match(object) {
			continue
		}
		err := b.purge(ctx, b.entrySubject(object.Name))
		if users[object.NUID]--; err == nil && users[object.NUID] == 0 && object.NUID != "" {
			err = b.purge(ctx, b.chunkSubject(object.NUID))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// removeNamed is remove for objects that are never linked.
func (b *bucket) removeNamed(ctx context.Context, match func(name string) bool) error {
	found, err := b.list(ctx, match)
	if err != nil {
		return err
	}
	return b.remove(ctx, found.objects, func(*jetstream.ObjectInfo) bool { return true })
}

func (b *bucket) purge(ctx context.Context, subject string) error {
	return b.stream.Purge(ctx, jetstream.WithPurgeSubject(subject))
}

// link gives an object a second name, like a hard link. The new entry is too small to count against the quota.
func (b *bucket) link(ctx context.Context, name, second string) error {
	object, err := b.objects.GetInfo(ctx, name)
	if err != nil {
		return err
	}
	object.Name = second
	entry := nats.NewMsg(b.entrySubject(second))
	entry.Header.Set(jetstream.MsgRollup, jetstream.MsgRollupSubject)
	if entry.Data, err = json.Marshal(object); err != nil {
		return err
	}
	return b.store.withRoom(ctx, func() error {
		_, err := b.js.PublishMsg(ctx, entry)
		return err
	})
}
