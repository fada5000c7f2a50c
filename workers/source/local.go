package source

import (
	"context"
	"net/url"
	"os"
	"path/filepath"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
)

// Local opens the inputs of a run on the user's own machine.
type Local struct {
	// Dir is the folder of the manifest.
	Dir string
	// ConfigMaps holds the files of the manifest's own ConfigMaps, by name and key.
	ConfigMaps map[string]map[string][]byte
}

// Open returns the bytes of a file, a URL, or a key of one of the manifest's ConfigMaps.
func (l Local) Open(ctx context.Context, source v1alpha1.Source) ([]byte, error) {
	switch {
	case source.File != "":
		return l.file(source.File)
	case source.ConfigMap != nil:
		return l.configMap(*source.ConfigMap)
	case source.URL != "":
		return download(ctx, source.URL, func(*url.URL) error { return nil })
	case source.Volume != nil:
		return nil, invalid.Errorf("%s exists only on a cluster: use file with a local copy", source)
	default:
		return nil, invalid.Errorf("upload %s exists only on a cluster: use file with a local copy", source)
	}
}

func (l Local) file(path string) ([]byte, error) {
	if path = filepath.FromSlash(path); !filepath.IsAbs(path) {
		path = filepath.Join(l.Dir, path)
	}
	file, err := os.OpenFile(path, readFlags, 0)
	if err != nil {
		return nil, cannotOpen(path, err)
	}
	return readFile(file, path, os.DirFS(path))
}

func (l Local) configMap(from v1alpha1.ConfigMapFile) ([]byte, error) {
	files, found := l.ConfigMaps[from.Name]
	if !found {
		return nil, invalid.Errorf("ConfigMap %s is not in this manifest: add it after a --- line, or use file", from.Name)
	}
	data, found := files[from.Key]
	if !found {
		return nil, missingKey(from)
	}
	return data, nil
}

func missingKey(from v1alpha1.ConfigMapFile) error {
	return invalid.Errorf("ConfigMap %s has no key %q", from.Name, from.Key)
}
