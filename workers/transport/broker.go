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
	"sync/atomic"
	"time"

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nkeys"
)

const (
	// redialPause is how long a failed dial is remembered, so that many reconciles do not each wait on a server that
	// has just failed to answer.
	redialPause = time.Second
	// setUpTime bounds the making of one namespace's account and streams.
	setUpTime = 20 * time.Second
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
	// NamespaceStorage bounds what each namespace stores, in bytes of one copy. NATS enforces it on each account,
	// and a single server reserves it. Zero means no bound.
	NamespaceStorage int64
	// NamespaceShare is a soft quota that applies if NamespaceStorage is zero. Only the operator and the workers
	// enforce it, so NATS reserves nothing.
	NamespaceShare int64
}

// Broker is the operator's side of NATS. It makes each namespace's account and streams on first use, and
// again after every lost connection, because the server may have come back empty.
type Broker struct {
	options BrokerOptions
	signer  nkeys.KeyPair

	mutex    sync.Mutex
	identify func(ctx context.Context, namespace string) (Identity, error)
	bindings map[string]binding
	tenants  map[string]*tenant
}

// binding caches the name of a namespace's store, with the namespace's UID at the time.
type binding struct{ uid, store string }

// tenant is the connection to one account.
type tenant struct {
	name string
	// former is true for the store of a namespace that is gone.
	former atomic.Bool

	mutex sync.Mutex
	conn  *nats.Conn
	// storage is the storage limit with which the account was last announced.
	storage  int64
	store    *Store
	failure  error
	failedAt time.Time
}

// NewBroker checks the options. It connects to nothing yet.
func NewBroker(options BrokerOptions) (*Broker, error) {
	broker := &Broker{options: options, bindings: map[string]binding{}, tenants: map[string]*tenant{}}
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

// Identify sets the function with which the broker asks which namespace has a name now, so that namespaces that reuse a
// name each get their own store. The broker passes an empty name to ask only for the installation. Without Identify, a
// store belongs to any namespace of its name.
func (b *Broker) Identify(identify func(ctx context.Context, namespace string) (Identity, error)) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.identify = identify
}

func (b *Broker) identity(ctx context.Context, namespace string) (Identity, error) {
	b.mutex.Lock()
	identify := b.identify
	b.mutex.Unlock()
	if identify == nil {
		return Identity{}, nil
	}
	return identify(ctx, namespace)
}

// bound returns the cached binding of a namespace.
func (b *Broker) bound(namespace string) binding {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.bindings[namespace]
}

func (b *Broker) bind(namespace string, to binding) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.bindings[namespace] = to
}

// Access returns what the workers of a namespace log in with.
func (b *Broker) Access(namespace string) (Access, error) {
	ctx, cancel := context.WithTimeout(context.Background(), setUpTime)
	defer cancel()
	id, name, err := b.lookUp(ctx, namespace)
	if err == nil && name == "" && id.UID != "" {
		name, err = b.claim(ctx, namespace, id, "")
	}
	if err != nil {
		return Access{}, err
	}
	return b.access(cmp.Or(name, namespace))
}

// lookUp returns the identity of the namespace that has the name now, and the name of its store if that is cached.
func (b *Broker) lookUp(ctx context.Context, namespace string) (id Identity, store string, err error) {
	if id, err = b.identity(ctx, namespace); err == nil && id.UID == "" && id.Installation != "" {
		err = fmt.Errorf("there is no namespace %s", namespace)
	}
	if bound := b.bound(namespace); bound.uid == id.UID {
		store = bound.store
	}
	return id, store, err
}

func (b *Broker) access(namespace string) (Access, error) {
	credentials, err := b.options.SharedCredentials, error(nil)
	switch {
	case namespace == systemAccount && b.options.SystemCredentials != nil:
		credentials = b.options.SystemCredentials
	case b.options.Key != nil:
		credentials, err = b.options.Key.credentials(namespace)
	}
	return Access{
		URL: b.options.URL, Namespace: namespace, Share: b.share(), Authority: string(b.options.Authority), Credentials: string(credentials),
	}, err
}

func (b *Broker) tenant(name string) *tenant {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.tenants[name] == nil {
		b.tenants[name] = &tenant{name: name}
	}
	return b.tenants[name]
}

// Store returns the store of a namespace, ready for use. An existing store opens even if NATS is full.
func (b *Broker) Store(ctx context.Context, namespace string) (*Store, error) {
	id, name, err := b.lookUp(ctx, namespace)
	if err != nil {
		return nil, err
	}
	if name != "" {
		if store := b.tenant(name).current(); store != nil {
			return store, nil
		}
	}
	// The index is written first, so that no data exists that the collector cannot find.
	if name, err = b.claim(ctx, namespace, id, name); err != nil {
		return nil, err
	}
	t := b.tenant(name)
	if t.former.Swap(false) {
		t.invalidate()
	}
	return t.ready(ctx, func(ctx context.Context) (*Store, error) { return b.open(ctx, t, b.accountStorage()) })
}

// claim registers a namespace's store in the index, unless it is there, and returns the store's name. before is the
// cached name, or "".
func (b *Broker) claim(ctx context.Context, namespace string, id Identity, before string) (name string, err error) {
	enter := func(x index) (err error) {
		var old entry
		if name, old, err = x.locate(ctx, namespace, id, before); err != nil {
			return err
		}
		return x.enter(ctx, name, old, id)
	}
	if err = b.withIndex(ctx, enter); serverIsFull(err) {
		b.dropCaches(ctx)
		err = b.withIndex(ctx, enter)
	}
	if serverIsFull(err) {
		return "", errServerFull
	}
	if err == nil {
		b.bind(namespace, binding{id.UID, name})
	}
	return name, err
}

// Doubt invalidates the cached store of a namespace, so that the next call of Store checks its streams again. Call it
// after a failed request.
func (b *Broker) Doubt(namespace string) {
	if bound := b.bound(namespace); bound.store != "" {
		b.tenant(bound.store).invalidate()
	}
}

func (t *tenant) invalidate() {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.store = nil
}

// current returns the store if it is open, and else nil.
func (t *tenant) current() *Store {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.store == nil || !t.conn.IsConnected() || t.former.Load() {
		return nil
	}
	return t.store
}

// ready returns the store, which it opens if need be.
func (t *tenant) ready(ctx context.Context, open func(context.Context) (*Store, error)) (_ *Store, err error) {
	ctx, cancel := context.WithTimeout(ctx, setUpTime)
	defer cancel()
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.store == nil || !t.conn.IsConnected() {
		t.store, err = open(ctx)
	}
	return t.store, err
}

func (b *Broker) open(ctx context.Context, t *tenant, storage int64) (*Store, error) {
	if err := b.connect(ctx, t, storage); err != nil {
		return nil, err
	}
	store, err := openStore(ctx, t.conn, t.name, b.share(), b.replicas())
	withoutJetStream := errors.Is(err, nats.ErrNoResponders) || refusedWith(err, server.JSNotEnabledForAccountErr)
	if storage > 0 && b.options.Key != nil && b.replicas() == 1 && withoutJetStream {
		t.conn.Close() // The server retries the reservation only when the account is announced again.
		return nil, fmt.Errorf("%w: NATS cannot reserve %s for one more namespace. Delete a namespace that had runs, "+
			"lower nats.namespaceStorage or raise nats.storage.size", ErrFull, sizeText(b.share()))
	}
	return store, err
}

func (b *Broker) replicas() int { return max(b.options.Replicas, 1) }

func (b *Broker) share() int64 { return cmp.Or(b.options.NamespaceStorage, b.options.NamespaceShare) }

// accountStorage is the limit of a namespace's account, against which NATS counts every copy.
func (b *Broker) accountStorage() int64 {
	return cmp.Or(b.options.NamespaceStorage*int64(b.replicas()), jwt.NoLimit)
}

func (b *Broker) connect(ctx context.Context, t *tenant, storage int64) error {
	if t.conn != nil && t.conn.IsConnected() && t.storage == storage {
		return nil
	}
	if t.failure == nil || time.Since(t.failedAt) >= redialPause {
		t.conn.Close()
		t.conn, t.failure = b.dial(ctx, t.name, storage)
		t.storage, t.failedAt = storage, time.Now()
	}
	return t.failure
}

// dial connects to an account, and from then on answers its workers' requests for free space.
func (b *Broker) dial(ctx context.Context, name string, storage int64) (*nats.Conn, error) {
	access, err := b.access(name)
	if err := errors.Join(err, b.announce(ctx, name, storage)); err != nil {
		return nil, err
	}
	conn, err := access.dial(nats.NoReconnect())
	if err != nil {
		return nil, err
	}
	if _, err = conn.QueueSubscribe(roomSubject(name), "operator", b.answerForRoom); err != nil {
		conn.Close()
	}
	return conn, err
}

func (b *Broker) systemConn() (*nats.Conn, error) {
	t := b.tenant(systemAccount)
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.conn != nil && t.conn.IsConnected() {
		return t.conn, nil
	}
	access, err := b.access(systemAccount)
	if err == nil {
		t.conn, err = access.dial(nats.NoReconnect())
	}
	return t.conn, err
}

// announce pushes an account's JWT to the servers. storage is as for Key.accountToken.
func (b *Broker) announce(ctx context.Context, namespace string, storage int64) error {
	if b.options.Key == nil {
		return nil
	}
	token, tokenErr := b.options.Key.accountToken(namespace, storage, b.signer)
	conn, connErr := b.systemConn()
	if err := errors.Join(tokenErr, connErr); err != nil {
		return err
	}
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
