// Package natstest runs a cluster's real NATS server on loopback for tests, with TLS and accounts.
package natstest

import (
	"crypto/rand"
	"os"
	"testing"

	"chargesim.dev/chargesim/workers/transport"
)

// Server can stop and come back at the same address.
type Server struct {
	Options transport.ServerOptions

	running *transport.Server
}

// NewKey returns a random key.
func NewKey(tb testing.TB) transport.Key {
	tb.Helper()
	key, err := transport.ParseKey([]byte(rand.Text() + rand.Text()))
	check(tb, err)
	return key
}

// Start runs a server until the test ends.
func Start(tb testing.TB) *Server {
	tb.Helper()
	s := &Server{Options: transport.ServerOptions{Key: NewKey(tb), Store: tb.TempDir(), Listen: "127.0.0.1:0"}}
	check(tb, s.Options.CertifyFromKey([]string{"127.0.0.1"}))
	s.Resume(tb)
	s.Options.Listen = s.running.Address()
	tb.Cleanup(s.Stop)
	return s
}

// Stop ends the server and keeps its data.
func (s *Server) Stop() { s.running.Close() }

// Resume starts a stopped server again.
func (s *Server) Resume(tb testing.TB) {
	tb.Helper()
	var err error
	s.running, err = transport.StartServer(tb.Context(), s.Options)
	check(tb, err)
}

// LoseDisk restarts the server without its data.
func (s *Server) LoseDisk(tb testing.TB) {
	tb.Helper()
	s.Stop()
	check(tb, os.RemoveAll(s.Options.Store))
	s.Resume(tb)
}

// BrokerOptions are those of the server's operator.
func (s *Server) BrokerOptions() transport.BrokerOptions {
	return transport.BrokerOptions{URL: "tls://" + s.Options.Listen, Key: &s.Options.Key}
}

// Broker returns the operator's side of the server.
func (s *Server) Broker(tb testing.TB) *transport.Broker { return NewBroker(tb, s.BrokerOptions()) }

// NewBroker returns a broker that is closed when the test ends.
func NewBroker(tb testing.TB, options transport.BrokerOptions) *transport.Broker {
	tb.Helper()
	broker, err := transport.NewBroker(options)
	check(tb, err)
	tb.Cleanup(broker.Close)
	return broker
}

// Open sets up a namespace, and returns its store and what its workers log in with.
func Open(tb testing.TB, broker *transport.Broker, namespace string) (*transport.Store, transport.Access) {
	tb.Helper()
	store, err := broker.Store(tb.Context(), namespace)
	check(tb, err)
	access, err := broker.Access(namespace)
	check(tb, err)
	return store, access
}

func check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}
