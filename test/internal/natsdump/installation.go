package natsdump

import (
	"context"

	"chargesim.dev/chargesim/workers/transport"
)

// keyText is the same for every dump, since accounts derive from it. It guards nothing.
const keyText = "a key for tests, which is no secret at all"

// Installation is a cluster's NATS server on loopback, with its operator's broker.
type Installation struct {
	*transport.Broker
	server *transport.Server
}

// Start runs a server that keeps its data in a folder.
func Start(ctx context.Context, folder string) (*Installation, error) {
	key, err := transport.ParseKey([]byte(keyText))
	if err != nil {
		return nil, err
	}
	server, err := transport.StartServer(ctx, transport.ServerOptions{Key: key, Store: folder, Listen: "127.0.0.1:0"})
	if err != nil {
		return nil, err
	}
	broker, err := transport.NewBroker(transport.BrokerOptions{URL: "nats://" + server.Address(), Key: &key})
	if err != nil {
		server.Close()
		return nil, err
	}
	return &Installation{broker, server}, nil
}

// Close stops the broker and the server.
func (i *Installation) Close() {
	i.Broker.Close()
	i.server.Close()
}

// Claim says which store a namespace was given.
type Claim struct {
	Installation string `json:"installation"`
	Namespace    string `json:"namespace"`
	UID          string `json:"uid"`
	Store        string `json:"store"`
}
