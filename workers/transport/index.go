package transport

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nats.go/jetstream"
)

const (
	indexBucket   = "chargesim-namespaces"
	indexSubjects = "$KV." + indexBucket + "."
	claimFormat   = 1
	// clockSkew is how far the clock of NATS may be behind that of Kubernetes.
	clockSkew = 5 * time.Second
)

// Identity tells a namespace apart from others of the same name: earlier namespaces, and namespaces of other installations.
type Identity struct {
	// UID is the namespace's UID, or the UID of the namespace that it was restored from. It is empty if there is no
	// such namespace.
	UID string
	// Created is when the namespace was made, or zero if it was restored.
	Created time.Time
	// Installation is the same for all namespaces that one operator serves, and not empty.
	Installation string
}

// claim records which namespace owns a store. The index has a claim under each store's name. Release 0.1.0 wrote empty
// claims.
type claim struct {
	FormatVersion int    `json:"formatVersion"`
	Installation  string `json:"installation"`
	NamespaceUID  string `json:"namespaceUID"`
}

// entry is a claim as the index has it. Its revision is 0 if there is none.
type entry struct {
	claim
	revision uint64
	written  time.Time
}

// usableBy says whether a namespace may use the store. A store with an empty claim belongs to the namespace that had
// the name when the store was last opened.
func (e entry) usableBy(id Identity) bool {
	if e.NamespaceUID == "" {
		return e.revision == 0 || id.Created.Before(e.written.Add(clockSkew))
	}
	return e.NamespaceUID == id.UID
}

// laterName returns the store's name for a namespace that reuses a name. Only the first namespace of a name gets a
// store of that name. The suffix has an underscore, which no namespace's name can have.
func laterName(namespace string, id Identity) string {
	sum := sha256.Sum256([]byte(id.UID))
	return fmt.Sprintf("%s_%x", namespace, sum[:8])
}

func namespaceOf(store string) string {
	namespace, _, _ := strings.Cut(store, "_")
	return namespace
}

// index is the list of stores, in an account that only operators use.
type index struct {
	js     jetstream.JetStream
	claims jetstream.KeyValue
}

func (b *Broker) withIndex(ctx context.Context, use func(index) error) error {
	ctx, cancel := context.WithTimeout(ctx, setUpTime)
	defer cancel()
	t := b.tenant(indexAccount)
	t.mutex.Lock()
	defer t.mutex.Unlock()
	// The index's account has no limit, since NATS would reserve a namespace's worth of the volume for it.
	if err := b.connect(ctx, t, jwt.NoLimit); err != nil {
		return err
	}
	js, err := jetstream.New(t.conn)
	if err != nil {
		return err
	}
	claims, err := js.KeyValue(ctx, indexBucket)
	if errors.Is(err, jetstream.ErrBucketNotFound) {
		claims, err = js.CreateKeyValue(ctx, jetstream.KeyValueConfig{Bucket: indexBucket, Replicas: b.replicas()})
	}
	if err != nil {
		return fmt.Errorf("JetStream is not ready: %w", err)
	}
	return use(index{js, claims})
}

func (x index) get(ctx context.Context, store string) (entry, error) {
	stored, err := x.claims.Get(ctx, store)
	if errors.Is(err, jetstream.ErrKeyNotFound) {
		return entry{}, nil
	}
	if err != nil {
		return entry{}, err
	}
	e := entry{revision: stored.Revision(), written: stored.Created()}
	if len(stored.Value()) > 0 && (json.Unmarshal(stored.Value(), &e.claim) != nil || e.FormatVersion != claimFormat) {
		e.claim = claim{Installation: "unknown", NamespaceUID: "unknown"} // Never open or remove a store whose claim is unreadable.
	}
	return e, nil
}

// locate returns the name of a namespace's store, which may not exist yet. before is the name that the store had so
// far, or "". That name is kept even if NATS has lost the store, since workers still use it.
func (x index) locate(ctx context.Context, namespace string, id Identity, before string) (string, entry, error) {
	later := laterName(namespace, id)
	own, err := x.get(ctx, later)
	if err != nil || own.revision != 0 || before == later {
		return later, own, err
	}
	first, err := x.get(ctx, namespace)
	if id.UID == "" || first.usableBy(id) {
		return namespace, first, err
	}
	return later, own, err
}

// enter writes a namespace's claim, unless it is there.
func (x index) enter(ctx context.Context, store string, old entry, id Identity) (err error) {
	wanted := claim{claimFormat, id.Installation, id.UID}
	value, _ := json.Marshal(wanted) // It is text and a number.
	switch {
	case old.revision == 0:
		_, err = x.claims.Create(ctx, store, value)
	case old.claim != wanted && id.UID != "":
		if _, err = x.claims.Update(ctx, store, value, old.revision); !isConflict(err) {
			return nil // On a full server the store must open all the same. The next opening tries again.
		}
	}
	return err
}

func (x index) remove(ctx context.Context, store string) error {
	stream, err := x.js.Stream(ctx, "KV_"+indexBucket)
	if err != nil {
		return err
	}
	return stream.Purge(ctx, jetstream.WithPurgeSubject(indexSubjects+store)) // The bucket's own Purge needs room.
}

// stores returns the index entries of this installation, and the entries with an empty claim, by the store's name. If
// namespace is not empty, it returns only the stores of namespaces with that name.
func (b *Broker) stores(ctx context.Context, namespace string) (map[string]entry, error) {
	us, err := b.identity(ctx, "")
	if err != nil {
		return nil, err
	}
	entries := map[string]entry{}
	return entries, b.withIndex(ctx, func(x index) error {
		// The bucket's own Keys can end early without an error.
		subjects, err := streamSubjects(ctx, x.js, "KV_"+indexBucket, indexSubjects+"*")
		for subject := range subjects {
			name := strings.TrimPrefix(subject, indexSubjects)
			if namespace != "" && namespaceOf(name) != namespace {
				continue
			}
			e, err := x.get(ctx, name)
			if err != nil {
				return err
			}
			if e.revision != 0 && (e.NamespaceUID == "" || e.Installation == us.Installation) {
				entries[name] = e
			}
		}
		return err
	})
}

// Namespaces lists the namespaces that have a store, or had one that is still kept.
func (b *Broker) Namespaces(ctx context.Context) ([]string, error) {
	entries, err := b.stores(ctx, "")
	names := map[string]bool{}
	for name := range entries {
		names[namespaceOf(name)] = true
	}
	return slices.Sorted(maps.Keys(names)), err
}
