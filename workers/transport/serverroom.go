package transport

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"strconv"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
)

// A NATS cluster keeps 1/sparePart of its storage free. Replicas that reach their limit give up their streams'
// leadership, after which nothing can be deleted.
const sparePart = 20

var errServerFull = fmt.Errorf("%w: delete runs in any namespace, or raise nats.storage.size. NATS has no room left", ErrFull)

// roomSubject is where writers ask for room on the server. Only the operator can see how much there is, and
// reach the caches of other namespaces.
func roomSubject(store string) string { return layout + "." + store + ".room" }

// askForRoom asks the operator for the server's free bytes. If fewer than wanted are free, the operator first evicts
// the caches of all namespaces. The result is unbounded if the operator cannot tell or does not answer. The answer also
// updates the store's quota.
func (s *Store) askForRoom(ctx context.Context, wanted int64) (free int64) {
	ctx, cancel := context.WithTimeout(ctx, requestTime)
	defer cancel()
	reply, err := s.conn.RequestWithContext(ctx, roomSubject(s.namespace), strconv.AppendInt(nil, wanted, 10))
	var share int64
	if err == nil {
		_, err = fmt.Sscan(string(reply.Data), &free, &share)
	}
	if err != nil {
		return unbounded
	}
	s.share.Store(share)
	return free
}

const (
	unbounded = math.MaxInt64 - 1
	// allRoom is more than is ever free, so asking for it always evicts the caches.
	allRoom = math.MaxInt64
)

func (b *Broker) answerForRoom(call *nats.Msg) {
	ctx, cancel := context.WithTimeout(context.Background(), setUpTime)
	defer cancel()
	wanted, _ := strconv.ParseInt(string(call.Data), 10, 64) // A request that is not a number asks for 0 bytes.
	free := b.freeRoom(ctx)
	if wanted > 0 && free < wanted {
		b.dropCaches(ctx)
		free = b.freeRoom(ctx)
	}
	_ = call.Respond(fmt.Appendln(nil, free, b.share())) // The caller goes on without an answer too.
}

// freeRoom returns a server's free bytes. It returns unbounded if the request fails, or if the system account does not
// derive from the key.
func (b *Broker) freeRoom(ctx context.Context) int64 {
	if b.options.Key == nil || b.options.SystemCredentials != nil {
		return unbounded
	}
	conn, err := b.systemConn()
	if err != nil {
		return unbounded
	}
	var answer server.ServerAPIJszResponse
	reply, err := conn.RequestWithContext(ctx, "$SYS.REQ.SERVER.PING.JSZ", nil)
	if err != nil || json.Unmarshal(reply.Data, &answer) != nil || answer.Data == nil || answer.Data.Config.MaxStore <= 0 {
		return unbounded
	}
	most := answer.Data.Config.MaxStore
	if b.replicas() > 1 {
		most -= most / sparePart
	}
	return most - int64(answer.Data.Store)
}

// dropCaches makes room on a server that is full.
func (b *Broker) dropCaches(ctx context.Context) {
	_ = b.visitAll(ctx, func(store *Store) error { return store.dropCaches(ctx) }) // The next write shows whether this helped.
}
