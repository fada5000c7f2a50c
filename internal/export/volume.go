package export

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
)

// partialFile is the temporary file that is renamed once it is complete. All files use this one name, so that crashes
// leave at most one behind.
const partialFile = ".chargesim/export.partial"

// volume is a folder on a mounted volume.
type volume struct{ *os.Root }

// OpenVolume creates the folder if need be. No link leads the folder out of the volume, or a file out of the folder.
func OpenVolume(mount, folder string) (Place, error) {
	root, err := os.OpenRoot(mount)
	if err != nil {
		return nil, err
	}
	defer root.Close()
	if err := root.MkdirAll(folder, 0o777); err != nil {
		return nil, volumeTrouble(err)
	}
	inner, err := root.OpenRoot(folder)
	return volume{inner}, volumeTrouble(err)
}

func volumeTrouble(err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, fs.ErrPermission):
		return fmt.Errorf("%w: let the pod's user or group write to the folder", err)
	default:
		return fmt.Errorf("%w: the volume must be writable and have room, and no link may lead out of the folder", err)
	}
}

func (v volume) open(_ context.Context, name string) (io.ReadCloser, error) {
	if info, err := v.Lstat(name); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("the results would replace %s, which is not a plain file: %w", name, errTaken)
	}
	file, err := v.Open(name)
	return file, volumeTrouble(err)
}

func (v volume) create(_ context.Context, name string, data []byte) error {
	return volumeTrouble(v.writeNew(name, bytes.NewReader(data)))
}

func (v volume) writeNew(name string, content io.Reader) error {
	if err := v.MkdirAll(path.Dir(name), 0o777); err != nil {
		return err
	}
	file, err := v.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = io.Copy(file, content)
	return errors.Join(err, file.Sync(), file.Close())
}

func (v volume) replace(ctx context.Context, name string, content io.Reader, _ int64) error {
	if err := errors.Join(ctx.Err(), v.remove(ctx, partialFile)); err != nil {
		return err
	}
	err := v.writeNew(partialFile, content)
	if err == nil {
		err = v.MkdirAll(path.Dir(name), 0o777)
	}
	if err == nil {
		err = v.Rename(partialFile, name)
	}
	v.syncFolderOf(name)
	return volumeTrouble(err)
}

func (v volume) remove(_ context.Context, name string) error {
	err := v.Remove(name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	v.syncFolderOf(name)
	return volumeTrouble(err)
}

// syncFolderOf makes a rename or a removal survive a power cut, since the run may be deleted right after the export.
func (v volume) syncFolderOf(name string) {
	if folder, err := v.Open(path.Dir(name)); err == nil {
		_ = folder.Sync() // Some network file systems cannot, and need not.
		_ = folder.Close()
	}
}
