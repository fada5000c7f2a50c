package transport

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"

	"github.com/nats-io/nats.go/jetstream"
)

// getLatest returns the latest message of a subject in the cache stream. The sequence is 0 if there is no message.
func (s *Store) getLatest(ctx context.Context, subject string) (data []byte, sequence uint64, err error) {
	message, err := s.cache.GetLastMsgForSubject(ctx, subject)
	if errors.Is(err, jetstream.ErrMsgNotFound) {
		return nil, 0, nil
	}
	if err != nil {
		return nil, 0, err
	}
	return message.Data, message.Sequence, nil
}

// compareAndSet publishes data to a subject if the subject's latest message still has the given sequence, and returns
// the new sequence. If another writer came first, it returns 0.
func (s *Store) compareAndSet(ctx context.Context, subject string, sequence uint64, data []byte) (uint64, error) {
	ack, err := s.js.Publish(ctx, subject, data, jetstream.WithExpectLastSequencePerSubject(sequence))
	if isConflict(err) {
		return 0, nil
	}
	if err != nil {
		return 0, err
	}
	return ack.Sequence, nil
}

// isConflict says whether a write was refused because another came first.
func isConflict(err error) bool {
	refusal, ok := errors.AsType[*jetstream.APIError](err)
	return ok && (refusal.ErrorCode == jetstream.JSErrCodeStreamWrongLastSequence ||
		refusal.ErrorCode == jetstream.JSErrCodeStreamWrongLastSequenceConstant)
}

// Agree returns the value that the first of the run's workers proposed for a topic.
func (r Run) Agree(ctx context.Context, topic, proposal string) (string, error) {
	hash := sha256.Sum256([]byte(topic))
	subject := r.store.subject("cache", "agreed", r.id.UID, r.id.Revision, hex.EncodeToString(hash[:]))
	for {
		agreed, sequence, err := r.store.getLatest(ctx, subject)
		if err != nil || sequence != 0 {
			return string(agreed), err
		}
		if sequence, err = r.store.compareAndSet(ctx, subject, 0, []byte(proposal)); err != nil || sequence != 0 {
			return proposal, err
		}
	}
}
