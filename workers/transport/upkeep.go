package transport

import (
	"context"
	"errors"
	"time"

	"github.com/nats-io/jwt/v2"
)

// Collect runs Store.Collect on the store of a namespace, and on the stores that earlier namespaces of the same name
// have left. An earlier namespace's store is dropped once it holds no run. Collect returns the UIDs of the earlier
// namespaces whose stores remain.
func (b *Broker) Collect(ctx context.Context, namespace string, now time.Time, owners func() (Owners, error)) (kept []string, err error) {
	// The stores are listed before the identity is read, so that the store of a namespace that is created meanwhile is
	// not taken for a former store.
	entries, err := b.stores(ctx, namespace)
	if err != nil || len(entries) == 0 {
		return nil, err
	}
	id, err := b.identity(ctx, namespace)
	if err != nil {
		return nil, err
	}
	for name, e := range entries {
		switch {
		case id.UID != "" && e.usableBy(id):
			store, storeErr := b.Store(ctx, namespace)
			if storeErr == nil {
				storeErr = store.Collect(ctx, now, owners)
			}
			err = errors.Join(err, storeErr)
		case e.NamespaceUID != "": // A store with an empty claim may be another installation's.
			dropped, storeErr := b.collectFormer(ctx, name, now, owners)
			if err = errors.Join(err, storeErr); !dropped {
				kept = append(kept, e.NamespaceUID)
			}
		}
	}
	return kept, err
}

func (b *Broker) collectFormer(ctx context.Context, name string, now time.Time, owners func() (Owners, error)) (dropped bool, err error) {
	b.tenant(name).former.Store(true)
	err = b.visit(ctx, name, func(store *Store) error {
		if err := store.Collect(ctx, now, owners); err != nil {
			return err
		}
		held, err := store.inventory(ctx)
		if err == nil && len(held.uids()) == 0 {
			err = b.drop(ctx, name, store)
			dropped = err == nil
		}
		return err
	})
	return dropped, err
}

// Drop deletes all the data of a namespace, so that a later one of the same name starts empty.
func (b *Broker) Drop(ctx context.Context, namespace string) error {
	store, err := b.Store(ctx, namespace)
	if err != nil {
		return err
	}
	return b.drop(ctx, store.namespace, store)
}

func (b *Broker) drop(ctx context.Context, name string, store *Store) error {
	t := b.tenant(name)
	t.mutex.Lock()
	defer t.mutex.Unlock()
	defer t.conn.Close()
	if err := store.drop(ctx); err != nil {
		return err
	}
	// An account without JetStream reserves nothing.
	if err := b.announce(ctx, name, 0); err != nil {
		return err
	}
	return b.withIndex(ctx, func(x index) error { return x.remove(ctx, name) })
}

// visit calls use with the store of that name in the index, whichever namespace owns it.
func (b *Broker) visit(ctx context.Context, name string, use func(*Store) error) error {
	t := b.tenant(name)
	store, err := t.ready(ctx, func(ctx context.Context) (*Store, error) {
		var e entry
		if err := b.withIndex(ctx, func(x index) (err error) { e, err = x.get(ctx, name); return err }); err != nil {
			return nil, err
		}
		if e.revision == 0 {
			return nil, ErrNotStored
		}
		if t.former.Load() {
			return b.open(ctx, t, jwt.NoLimit) // Nobody writes to it, so NATS need reserve no space.
		}
		return b.open(ctx, t, b.accountStorage())
	})
	if err == nil {
		err = use(store)
	}
	if err != nil {
		t.invalidate()
	}
	return err
}

func (b *Broker) visitAll(ctx context.Context, use func(*Store) error) error {
	entries, err := b.stores(ctx, "")
	for name := range entries {
		err = errors.Join(err, b.visit(ctx, name, use))
	}
	return err
}

// Usage measures each namespace, including the data that earlier namespaces of the same name have left. With an error
// it still returns the namespaces that it could measure.
func (b *Broker) Usage(ctx context.Context) (map[string]Usage, error) {
	all := map[string]Usage{}
	return all, b.visitAll(ctx, func(store *Store) error {
		usage, err := store.Usage(ctx)
		if namespace := namespaceOf(store.namespace); err == nil {
			all[namespace] = Usage{all[namespace].Bytes + usage.Bytes, usage.Limit}
		}
		return err
	})
}
