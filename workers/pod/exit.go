package pod

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/internal/bounded"
	"chargesim.dev/chargesim/workers/simulate"
	"chargesim.dev/chargesim/workers/transport"
)

// ExitError is why a worker stopped. Its text is the pod's termination message, which the operator reads.
type ExitError struct{ Reason, Message string }

func (f *ExitError) Error() string { return f.Reason + ": " + Clip(f.Message) }

var reasons = []string{
	v1alpha1.ReasonInterrupted, v1alpha1.ReasonCheckpointDamaged, v1alpha1.ReasonPeerLost, v1alpha1.ReasonNATSUnreachable,
	v1alpha1.ReasonStoreFailed, v1alpha1.ReasonInvalidInput, v1alpha1.ReasonEngineMismatch, v1alpha1.ReasonWorkerFailed,
	v1alpha1.ReasonExportFailed,
}

// ParseExit reads a pod's termination message. If the worker crashed, the message is the end of its log.
func ParseExit(text string) ExitError {
	if reason, message, _ := strings.Cut(text, ": "); slices.Contains(reasons, reason) {
		return ExitError{reason, Clip(message)}
	}
	if _, trace, panicked := strings.Cut(text, "panic: "); panicked {
		text = "panic: " + trace
	}
	return ExitError{v1alpha1.ReasonWorkerFailed, Clip(strings.TrimSpace(text))}
}

// Clip makes a text fit for a condition or an event.
func Clip(text string) string {
	if text = strings.ToValidUTF8(text, "?"); len(text) <= limits.MessageBytes {
		return text
	}
	return bounded.Text(text, limits.MessageBytes-len(bounded.Ellipsis))
}

func (w *Worker) explain(ctx context.Context, err error) *ExitError {
	if failure, ok := errors.AsType[*ExitError](err); ok {
		return failure
	}
	switch {
	case invalid.Is(err):
		return &ExitError{v1alpha1.ReasonInvalidInput, err.Error()}
	case errors.Is(err, simulate.ErrStopped):
		return &ExitError{v1alpha1.ReasonInterrupted, "a pod was asked to stop, and the run " + err.Error()}
	case ctx.Err() != nil:
		return &ExitError{v1alpha1.ReasonInterrupted, "a pod was asked to stop"}
	case errors.Is(err, simulate.ErrPeerLost) && !w.store.Connected():
		return w.storeFailure(err)
	case errors.Is(err, simulate.ErrPeerLost):
		return &ExitError{v1alpha1.ReasonPeerLost, err.Error()}
	default:
		return &ExitError{v1alpha1.ReasonWorkerFailed, err.Error()}
	}
}

func (w *Worker) storeFailure(err error) *ExitError {
	switch {
	case errors.Is(err, transport.ErrUnreachable):
		return &ExitError{v1alpha1.ReasonNATSUnreachable, err.Error()}
	case w.store != nil && !w.store.Connected():
		return &ExitError{v1alpha1.ReasonNATSUnreachable, fmt.Sprintf("%v at %s: %v", transport.ErrUnreachable, w.Access.URL, err)}
	default:
		return &ExitError{v1alpha1.ReasonStoreFailed, err.Error()}
	}
}

// retry repeats a request to the store, with exponential back-off, until it succeeds or w.Patience has passed. A
// restart of NATS then costs only time.
func (w *Worker) retry(ctx context.Context, request func() error) error {
	const firstPause, longestPause = 20 * time.Millisecond, time.Second
	began := time.Now()
	for wait := firstPause; ; wait = min(2*wait, longestPause) {
		err := request()
		if err == nil {
			return nil
		}
		if time.Since(began) > w.Patience {
			return w.storeFailure(err)
		}
		if wait == firstPause && ctx.Err() == nil {
			w.Log.Warn("waiting for the store", "error", err)
		}
		if err := pause(ctx, wait); err != nil {
			return err
		}
	}
}

func pause(ctx context.Context, wait time.Duration) error {
	select {
	case <-ctx.Done():
		return context.Cause(ctx)
	case <-time.After(wait):
		return nil
	}
}
