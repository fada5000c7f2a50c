package source

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path"
	"strings"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
)

// MountRoot is the folder below which a worker pod has its ConfigMaps and volumes.
const MountRoot = "/inputs"

// Mount returns the folder below MountRoot that holds a source, or "" if it is not a mounted kind.
func Mount(source v1alpha1.Source) string {
	switch {
	case source.ConfigMap != nil:
		return "configmaps/" + source.ConfigMap.Name
	case source.Volume != nil:
		return "volumes/" + source.Volume.ClaimName
	default:
		return ""
	}
}

// Pod opens the inputs of a worker pod. No path or link leads it out of a mount, so a manifest cannot
// reach the pod's credentials.
type Pod struct {
	// Root is MountRoot in a real pod.
	Root string
	// Allowed lists where downloads may come from.
	Allowed Origins
	// Upload returns the file with that checksum from the namespace's store.
	Upload func(ctx context.Context, sha256 string) (data []byte, found bool, err error)
}

// Open returns the bytes of a mounted file, an allowed URL or an upload.
func (p Pod) Open(ctx context.Context, source v1alpha1.Source) ([]byte, error) {
	if err := CheckOnCluster(source, p.Allowed); err != nil {
		return nil, err
	}
	switch {
	case source.ConfigMap != nil:
		data, err := p.mounted(source, source.ConfigMap.Key)
		if errors.Is(err, fs.ErrNotExist) {
			return nil, missingKey(*source.ConfigMap)
		}
		return data, err
	case source.Volume != nil:
		return p.mounted(source, strings.TrimLeft(source.Volume.Path, "/"))
	case source.URL != "":
		return download(ctx, source.URL, p.Allowed.check)
	default:
		data, found, err := p.Upload(ctx, strings.ToLower(source.SHA256))
		if err == nil && !found {
			err = invalid.Errorf("upload %s is not in the store: run chargesim submit again", source)
		}
		return data, err
	}
}

func (p Pod) mounted(source v1alpha1.Source, name string) ([]byte, error) {
	root, err := os.OpenRoot(path.Join(p.Root, Mount(source)))
	if err != nil {
		return nil, cannotOpen(source.String(), err)
	}
	defer root.Close()
	name = path.Clean(name)
	file, err := root.OpenFile(name, readFlags, 0)
	if err != nil {
		return nil, cannotOpen(source.String(), err)
	}
	asFolder, _ := fs.Sub(root.FS(), name) // A clean path that opened inside the root is valid.
	return readFile(file, source.String(), asFolder)
}

// CheckOnCluster refuses a source that no worker could open. It reads nothing.
func CheckOnCluster(source v1alpha1.Source, allowed Origins) error {
	switch {
	case source.File != "":
		return invalid.Errorf("file %s is on your machine, where a cluster cannot read it: "+
			"use chargesim submit, or a configMap, volume or url", source.File)
	case source.URL != "":
		address, err := parseURL(source.URL)
		if err != nil {
			return err
		}
		return allowed.check(address)
	default:
		return nil
	}
}
