package transport

import (
	"errors"
	"strconv"
	"time"

	"github.com/nats-io/nats.go"
)

// frameBytes is the default message limit of a NATS server. Larger frames would only delay heartbeats.
const frameBytes = 1 << 20

// Link carries one shard's frames over core NATS. It is a simulate.Link, so it may lose frames.
type Link struct {
	conn     *nats.Conn
	inbox    *nats.Subscription
	subjects []string
}

// NewLink joins the exchange whose subjects start with prefix.
func NewLink(conn *nats.Conn, prefix string, index, count int) (*Link, error) {
	link := &Link{conn: conn, subjects: make([]string, count)}
	for peer := range count {
		link.subjects[peer] = prefix + "." + strconv.Itoa(peer)
	}
	var err error
	link.inbox, err = conn.SubscribeSync(link.subjects[index])
	return link, err
}

// MaxFrame is the largest frame that the link carries.
func (l *Link) MaxFrame() int {
	if limit := int(l.conn.MaxPayload()); limit > 0 {
		return min(limit, frameBytes)
	}
	return frameBytes
}

// Send publishes a frame for a peer. It drops the frame while the server is away.
func (l *Link) Send(peer int, frame []byte) error {
	err := l.conn.Publish(l.subjects[peer], frame)
	if errors.Is(err, nats.ErrConnectionClosed) || errors.Is(err, nats.ErrMaxPayload) {
		return err
	}
	return nil
}

// Receive returns the next frame, or nil if none comes in time.
func (l *Link) Receive(wait time.Duration) ([]byte, error) {
	message, err := l.inbox.NextMsg(wait)
	switch {
	case err == nil:
		return message.Data, nil
	case errors.Is(err, nats.ErrTimeout), errors.Is(err, nats.ErrSlowConsumer):
		return nil, nil
	default:
		return nil, err
	}
}

// Close leaves the exchange.
func (l *Link) Close() {
	_ = l.inbox.Unsubscribe() // It fails only when the connection, and so the subscription, is gone.
}
