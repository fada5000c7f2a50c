package pod

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/internal/export"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/results/folder"
	"chargesim.dev/chargesim/workers/source"
	"chargesim.dev/chargesim/workers/transport"
)

// exportTime ends an export whose server has stopped answering.
const exportTime = time.Hour

// ExportOrder describes one try at an export. The Order's Allowed lists the endpoints that it may call.
type ExportOrder struct {
	To v1alpha1.Export `json:"to"`
	// Owner identifies the run, to tell it apart from other runs that export to the same folder.
	Owner string `json:"owner"`
}

func (w *Worker) runExport(ctx context.Context) error {
	var stored []byte
	var lost error
	err := w.retry(ctx, func() (err error) {
		if stored, err = w.data.Result().Read(ctx); errors.Is(err, transport.ErrNotStored) || errors.Is(err, transport.ErrCorrupt) {
			lost, err = err, nil
		}
		return err
	})
	if err != nil {
		return err
	}
	if lost != nil {
		return &ExitError{v1alpha1.ReasonStoreFailed, lost.Error()}
	}
	if err = w.export(ctx, stored); err != nil && ctx.Err() == nil {
		return &ExitError{v1alpha1.ReasonExportFailed, err.Error()}
	}
	return err
}

func (w *Worker) export(ctx context.Context, stored []byte) error {
	place, err := w.openPlace()
	if err != nil {
		return err
	}
	defer place.Close()
	scratch := filepath.Join(w.Inputs, export.ScratchMount)
	if err := writeFolder(scratch, stored); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, exportTime)
	defer cancel()
	return export.Copy(ctx, os.DirFS(scratch), place, w.Order.Export.Owner)
}

// writeFolder writes the same files as `chargesim results` does when it finds none of the user's input files.
func writeFolder(dir string, stored []byte) error {
	bundle, err := results.Decode(bytes.NewReader(stored))
	if err != nil {
		return err
	}
	written, err := folder.Open(dir, bundle.Kind(), folder.Options{Search: &source.Local{Dir: dir}})
	if err != nil {
		return err
	}
	return written.Write(bundle)
}

func (w *Worker) openPlace() (export.Place, error) {
	to, mount := w.Order.Export.To, filepath.Join(w.Inputs, export.DestinationMount)
	if to.Volume != nil {
		return export.OpenVolume(mount, export.Folder(to, w.Order.Name))
	}
	var keys export.Keys
	for name, key := range map[string]*string{export.KeyID: &keys.ID, export.SecretKey: &keys.Secret} {
		data, err := os.ReadFile(filepath.Join(mount, name))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		if *key = strings.TrimSpace(string(data)); *key == "" {
			return nil, fmt.Errorf("spec.export.s3.secretName: this namespace needs a Secret %s with the keys %s and %s",
				to.S3.SecretName, export.KeyID, export.SecretKey)
		}
	}
	return export.OpenBucket(*to.S3, export.Folder(to, w.Order.Name), keys, w.Order.Allowed)
}
