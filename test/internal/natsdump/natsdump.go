// Package natsdump copies the streams of a NATS account message by message, so that a test sees the names and
// bytes that another version stored. A copy of the server's folder would not do: its cached trials expire.
package natsdump

import (
	"context"
	"errors"
	"maps"
	"strings"

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"chargesim.dev/chargesim/workers/transport"
)

// Account is all that one account stores.
type Account struct {
	// PublicKey is what a server files the streams under.
	PublicKey string   `json:"publicKey"`
	Streams   []Stream `json:"streams"`
}

// Stream is one stream with its messages in order.
type Stream struct {
	Config   jetstream.StreamConfig `json:"config"`
	Messages []Message              `json:"messages"`
}

// Message is one stored message.
type Message struct {
	Subject string      `json:"subject"`
	Header  nats.Header `json:"header,omitempty"`
	Data    []byte      `json:"data,omitempty"`
}

func connect(access transport.Access) (js jetstream.JetStream, account string, err error) {
	token, err := jwt.ParseDecoratedJWT([]byte(access.Credentials))
	if err != nil {
		return nil, "", err
	}
	user, err := jwt.DecodeUserClaims(token)
	if err != nil {
		return nil, "", err
	}
	conn, err := nats.Connect(access.URL, nats.UserCredentialBytes([]byte(access.Credentials)))
	if err != nil {
		return nil, "", err
	}
	js, err = jetstream.New(conn)
	return js, user.Issuer, err
}

// Read returns the content of an account, on a server without TLS.
func Read(ctx context.Context, access transport.Access) (Account, error) {
	js, key, err := connect(access)
	if err != nil {
		return Account{}, err
	}
	defer js.Conn().Close()
	account, streams := Account{PublicKey: key}, js.ListStreams(ctx)
	for info := range streams.Info() {
		messages, err := readMessages(ctx, js, info)
		if err != nil {
			return Account{}, err
		}
		account.Streams = append(account.Streams, Stream{info.Config, messages})
	}
	return account, streams.Err()
}

func readMessages(ctx context.Context, js jetstream.JetStream, info *jetstream.StreamInfo) (messages []Message, err error) {
	stream, err := js.Stream(ctx, info.Config.Name)
	if err != nil {
		return nil, err
	}
	for sequence := max(info.State.FirstSeq, 1); sequence <= info.State.LastSeq; sequence++ {
		message, err := stream.GetMsg(ctx, sequence)
		if errors.Is(err, jetstream.ErrMsgNotFound) {
			continue
		}
		if err != nil {
			return nil, err
		}
		// These tell of the message's place in this stream, and would make another refuse it.
		maps.DeleteFunc(message.Header, func(name string, _ []string) bool {
			return strings.HasPrefix(name, "Nats-") && name != jetstream.MsgRollup
		})
		messages = append(messages, Message{message.Subject, message.Header, message.Data})
	}
	return messages, nil
}

// Restore puts the streams in the place of those that the same account has now.
func (a Account) Restore(ctx context.Context, access transport.Access) error {
	js, key, err := connect(access)
	if err != nil {
		return err
	}
	defer js.Conn().Close()
	if key != a.PublicKey {
		return errors.New("the key now gives " + access.Namespace + " another account, which does not see what was stored")
	}
	for _, stream := range a.Streams {
		if err := js.DeleteStream(ctx, stream.Config.Name); err != nil && !errors.Is(err, jetstream.ErrStreamNotFound) {
			return err
		}
		if _, err := js.CreateStream(ctx, stream.Config); err != nil {
			return err
		}
		for _, m := range stream.Messages {
			if _, err := js.PublishMsg(ctx, &nats.Msg{Subject: m.Subject, Header: m.Header, Data: m.Data}); err != nil {
				return err
			}
		}
	}
	return nil
}
