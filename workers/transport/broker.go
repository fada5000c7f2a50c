package transport

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/nats-io/nkeys"
)

const (
	// redialPause keeps many objects from each waiting on a server that has just failed to answer.
	redialPause = time.Second
	// setUpTime bounds the making of one namespace's account and streams.
	setUpTime   = 20 * time.Second
	indexBucket = "chargesim-namespaces"
)

// BrokerOptions says how the operator reaches NATS.
type BrokerOptions struct {
	URL string
	// Authority holds further certificate authorities in PEM form.
	Authority []byte
	// Key gives each namespace an account of its own. Without it, all share SharedCredentials.
	Key               *Key
	SharedCredentials []byte
	// SigningKey and SystemCredentials are for a server that trusts an operator other than the key's.
	SigningKey, SystemCredentials []byte
	// Replicas is the number of copies of each stream.
	Replicas int
	// NamespaceStorage bounds the disk of each account in bytes. Zero means no bound.
	NamespaceStorage int64
}

// Broker is the operator's side of NATS. It makes each namespace's account and streams on first use, and
// again after every lost connection, because the server may have come back empty.
type Broker struct {
	options BrokerOptions
	signer  nkeys.KeyPair

	mutex   sync.Mutex
	tenants map[string]*tenant
}

type tenant struct {
	mutex    sync.Mutex
	conn     *nats.Conn
	store    *Store
	failure  error
	failedAt time.Time
}

// NewBroker checks the options. It connects to nothing yet.
func NewBroker(options BrokerOptions) (*Broker, error) {
	broker := &Broker{options: options, tenants: map[string]*tenant{}}
	if options.Key == nil {
		return broker, nil
	}
	authority, err := options.Key.Authority()
	if err != nil {
		return nil, err
	}
	if strings.HasPrefix(options.URL, "tls://") {
		broker.options.Authority = slices.Concat(authority, options.Authority)
	}
	broker.signer = options.Key.operator()
	if options.SigningKey != nil {
		if broker.signer, err = jwt.ParseDecoratedNKey(options.SigningKey); err != nil {
			return nil, fmt.Errorf("the signing key is not an operator's seed: %w", err)
		}
	}
	return broker, nil
}

// Access returns what the workers of a namespace log in with.
func (b *Broker) Access(namespace string) (Access, error) {
	credentials, err := b.options.SharedCredentials, error(nil)
	switch {
	case namespace == systemAccount && b.options.SystemCredentials != nil:
		credentials = b.options.SystemCredentials
	case b.options.Key != nil:
		credentials, err = b.options.Key.credentials(namespace)
	}
	return Access{URL: b.options.URL, Namespace: namespace, Authority: string(b.options.Authority), Credentials: string(credentials)}, err
}

func (b *Broker) tenant(namespace string) *tenant {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.tenants[namespace] == nil {
		b.tenants[namespace] = &tenant{}
	}
	return b.tenants[namespace]
}

// Store returns the store of a namespace, ready for use.
func (b *Broker) Store(ctx context.Context, namespace string) (*Store, error) {
	t := b.tenant(namespace)
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.store != nil && t.conn.IsConnected() {
		return t.store, nil
	}
	if t.failure != nil && time.Since(t.failedAt) < redialPause {
		return nil, t.failure
	}
	t.store, t.failure = b.setUp(ctx, t, namespace)
	t.failedAt = time.Now()
	return t.store, t.failure
}

// Doubt makes the next call of Store check the namespace's streams again. Call it after a failed request.
func (b *Broker) Doubt(namespace string) {
	t := b.tenant(namespace)
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.store = nil
}

func (b *Broker) setUp(ctx context.Context, t *tenant, namespace string) (*Store, error) {
	ctx, cancel := context.WithTimeout(ctx, setUpTime)
	defer cancel()
	// The index is written first, so that no data exists that the collector cannot find.
	if err := b.withIndex(ctx, func(index jetstream.KeyValue) error {
		_, err := index.Put(ctx, namespace, nil)
		return err
	}); err != nil {
		return nil, err
	}
	if err := b.connect(ctx, t, namespace); err != nil {
		return nil, err
	}
	return openStore(ctx, t.conn, namespace, b.replicas())
}

func (b *Broker) replicas() int { return max(b.options.Replicas, 1) }

func (b *Broker) connect(ctx context.Context, t *tenant, namespace string) error {
	if t.conn != nil && t.conn.IsConnected() {
		return nil
	}
	if err := b.announce(ctx, namespace); err != nil {
		return err
	}
	access, err := b.Access(namespace)
	if err == nil {
		t.conn, err = access.dial(nats.NoReconnect())
	}
	return err
}

// announce tells the servers of a namespace's account.
func (b *Broker) announce(ctx context.Context, namespace string) error {
	if b.options.Key == nil {
		return nil
	}
	token, tokenErr := b.options.Key.accountToken(namespace, cmp.Or(b.options.NamespaceStorage, jwt.NoLimit), b.signer)
	access, accessErr := b.Access(systemAccount)
	if err := errors.Join(tokenErr, accessErr); err != nil {
		return err
	}
	conn, err := access.dial(nats.NoReconnect())
	if err != nil {
		return err
	}
	defer conn.Close()
	var answer server.ServerAPIClaimUpdateResponse
	reply, err := conn.RequestWithContext(ctx, "$SYS.REQ.CLAIMS.UPDATE", []byte(token))
	if err == nil {
		err = json.Unmarshal(reply.Data, &answer)
	}
	if err == nil && answer.Error != nil {
		err = errors.New(answer.Error.Description)
	}
	if err != nil {
		return fmt.Errorf("NATS did not accept the account of %s, for which it needs a full resolver: %w", namespace, err)
	}
	return nil
}

// withIndex gives access to the names of the namespaces that have stored anything.
func (b *Broker) withIndex(ctx context.Context, use func(jetstream.KeyValue) error) error {
	t := b.tenant(indexAccount)
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if err := b.connect(ctx, t, indexAccount); err != nil {
		return err
	}
	js, err := jetstream.New(t.conn)
	if err != nil {
		return err
	}
	index, err := js.KeyValue(ctx, indexBucket)
	if errors.Is(err, jetstream.ErrBucketNotFound) {
		index, err = js.CreateKeyValue(ctx, jetstream.KeyValueConfig{Bucket: indexBucket, Replicas: b.replicas()})
	}
	if err != nil {
		return fmt.Errorf("JetStream is not ready: %w", err)
	}
	return use(index)
}

// Namespaces lists the namespaces that have a store.
func (b *Broker) Namespaces(ctx context.Context) (names []string, err error) {
	ctx, cancel := context.WithTimeout(ctx, setUpTime)
	defer cancel()
	err = b.withIndex(ctx, func(index jetstream.KeyValue) error {
		if names, err = index.Keys(ctx); errors.Is(err, jetstream.ErrNoKeysFound) {
			return nil
		}
		return err
	})
	return names, err
}

// Drop deletes all the data of a namespace, so that a later one of the same name starts empty.
func (b *Broker) Drop(ctx context.Context, namespace string) error {
	store, err := b.Store(ctx, namespace)
	if err != nil {
		return err
	}
	t := b.tenant(namespace)
	t.mutex.Lock()
	defer t.mutex.Unlock()
	defer t.conn.Close()
	if err := store.drop(ctx); err != nil {
		return err
	}
	return b.withIndex(ctx, func(index jetstream.KeyValue) error { return index.Purge(ctx, namespace) })
}

// Close ends all connections.
func (b *Broker) Close() {
	b.mutex.Lock()
	tenants := b.tenants
	b.tenants = map[string]*tenant{}
	b.mutex.Unlock()
	for _, t := range tenants {
		t.mutex.Lock()
		t.conn.Close()
		t.mutex.Unlock()
	}
}
