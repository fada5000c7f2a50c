// Package transport is everything that goes over NATS: the exchange between shards, the stores and the
// trial queue of each namespace, and the server itself.
package transport

import (
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
)

const serverStartTime = 30 * time.Second

// Embedded is a NATS server inside this process that links the shards of a local run. It opens no port
// and writes no file.
type Embedded struct {
	// Links has the link of each shard.
	Links []*Link

	server *server.Server
}

// StartEmbedded starts a server and connects that many shards to it.
func StartEmbedded(shards int) (*Embedded, error) {
	inner, err := server.NewServer(&server.Options{DontListen: true, NoLog: true, NoSigs: true, NoSystemAccount: true})
	if err != nil {
		return nil, fmt.Errorf("start NATS: %w", err)
	}
	inner.Start()
	embedded := &Embedded{server: inner}
	if err := embedded.connect(shards); err != nil {
		embedded.Close()
		return nil, fmt.Errorf("start NATS: %w", err)
	}
	return embedded, nil
}

func (e *Embedded) connect(shards int) error {
	if !e.server.ReadyForConnections(serverStartTime) {
		return errors.New("the server is not ready")
	}
	for index := range shards {
		conn, err := nats.Connect("", nats.InProcessServer(e.server), nats.Timeout(serverStartTime), quietly(),
			nats.ReconnectWait(10*time.Millisecond), nats.MaxReconnects(-1))
		if err != nil {
			return err
		}
		link, err := NewLink(conn, "shard", index, shards)
		e.Links = append(e.Links, link)
		// The flush makes sure that the server knows every subscription before the first frame.
		if err := errors.Join(err, conn.Flush()); err != nil {
			return err
		}
	}
	return nil
}

// Close ends the links and the server.
func (e *Embedded) Close() {
	for _, link := range e.Links {
		link.conn.Close()
	}
	e.server.Shutdown()
}

// quietly keeps the client from logging dropped frames, which the exchange sends again.
func quietly() nats.Option {
	return nats.ErrorHandler(func(*nats.Conn, *nats.Subscription, error) {})
}
