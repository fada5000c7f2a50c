package pod

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/prepare"
	"chargesim.dev/chargesim/workers/source"
	"chargesim.dev/chargesim/workers/transport"
)

func (w *Worker) readSpec(ctx context.Context) (spec Spec, err error) {
	err = w.retry(ctx, func() error {
		data, err := w.data.Spec().Read(ctx)
		if err == nil {
			spec, err = Decode[Spec](data)
		}
		if err == nil && ((spec.Model == nil) != (w.Order.Shards == nil) || (spec.Sweep == nil) != (w.Order.Trials == nil)) {
			err = errors.New("the stored spec is not of the order's kind")
		}
		return err
	})
	return spec, err
}

func (w *Worker) newPreparer() *prepare.Preparer { return prepare.New(w.open, w.store.Maps()) }

// open returns an input file. A ConfigMap or a volume can change at any time, so open fails unless the file has the
// checksum that the run's first reader recorded.
func (w *Worker) open(ctx context.Context, from v1alpha1.Source) ([]byte, error) {
	data, err := source.Pod{Root: w.Inputs, Allowed: w.Order.Allowed, Upload: w.readUpload}.Open(ctx, from)
	if err != nil || from.SHA256 != "" {
		return data, err
	}
	sum := sha256.Sum256(data)
	checksum, agreed := hex.EncodeToString(sum[:]), ""
	err = w.retry(ctx, func() (err error) {
		agreed, err = w.data.Agree(ctx, from.String(), checksum)
		return err
	})
	if err == nil && agreed != checksum {
		err = invalid.Errorf("%s changed during the run, from sha256 %s to %s: create the run again", from, agreed, checksum)
	}
	return data, err
}

func (w *Worker) readUpload(ctx context.Context, checksum string) (data []byte, found bool, err error) {
	err = w.retry(ctx, func() (err error) {
		data, err = w.store.Upload(checksum).Read(ctx)
		if found = err == nil; errors.Is(err, transport.ErrNotStored) {
			return nil
		}
		return err
	})
	return data, found, err
}
