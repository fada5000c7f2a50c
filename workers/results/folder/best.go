package folder

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/yaml"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/source"
)

// writeBest writes a search's template with its winner, as a Scenario that finds its inputs from this folder.
func (f *Folder) writeBest(w io.Writer, b *results.Bundle) error {
	inputs := cmp.Or(f.options.Search, &source.Local{})
	scenario := (&v1alpha1.Scenario{
		TypeMeta:   metav1.TypeMeta{APIVersion: v1alpha1.GroupVersion.String(), Kind: v1alpha1.ScenarioKind},
		ObjectMeta: metav1.ObjectMeta{Name: bestName(b.Name)},
		Spec: v1alpha1.ScenarioSpec{Template: v1alpha1.Template{
			Model: *b.Sweep.Summary.Siting.Added.To(&b.Sweep.Spec.Template.Model), Execution: b.Sweep.Execution,
		}},
	}).DeepCopy() // Without the copy, the added stations would be shared with the bundle.
	notes := []string{"The template of sweep/" + b.Name + " with the best layout that its search found. sites.csv has the order in which to build."}
	for _, used := range scenario.Spec.Sources() {
		lack, err := f.relocate(used.Source, inputs)
		if err != nil {
			return err
		}
		if lack != "" && !slices.Contains(notes, lack) {
			notes = append(notes, lack)
		}
	}
	for _, note := range notes {
		fmt.Fprintln(w, "#", strings.Map(printableInComment, note))
	}
	objects := []metav1.Object{scenario}
	for _, name := range slices.Sorted(maps.Keys(inputs.ConfigMaps)) {
		objects = append(objects, configMapOf(name, inputs.ConfigMaps[name]))
	}
	documents := make([][]byte, len(objects))
	for i, object := range objects {
		var err error
		if documents[i], err = yaml.Marshal(object); err != nil {
			return err
		}
	}
	_, err := w.Write(bytes.Join(documents, []byte("---\n")))
	return err
}

func printableInComment(r rune) rune {
	if unicode.IsPrint(r) {
		return r
	}
	return ' '
}

func bestName(sweep string) string {
	const suffix, longest = "-best", 63
	stem := strings.TrimRight(sweep[:min(len(sweep), longest-len(suffix))], "-.")
	return strings.TrimPrefix(stem+suffix, "-")
}

// relocate rewrites a source's path so that it leads from this folder to the file. If the input is not at hand, lack
// tells the user what to do.
func (f *Folder) relocate(from *v1alpha1.Source, inputs *source.Local) (lack string, err error) {
	switch {
	case from.Upload != "": // A cluster knows only the file's name and checksum.
		from.File, from.Upload = filepath.Base(from.Upload), ""
		if !exists(filepath.Join(inputs.Dir, from.File)) {
			return "Before you run or submit it, copy " + from.File + " into this folder.", nil
		}
	case from.ConfigMap != nil && inputs.ConfigMaps[from.ConfigMap.Name] == nil:
		return "To run it without the cluster, add ConfigMap " + from.ConfigMap.Name + " after a --- line.", nil
	}
	if path := filepath.FromSlash(from.File); path != "" && !filepath.IsAbs(path) {
		path, err = pathFrom(f.dir, filepath.Join(inputs.Dir, path))
		from.File = filepath.ToSlash(path)
	}
	return "", err
}

// pathFrom returns the path from a folder to a file. The path is absolute if a symbolic link would make a relative path
// lead elsewhere.
func pathFrom(dir, target string) (string, error) {
	here, err := os.Getwd()
	if err == nil {
		here, err = filepath.EvalSymlinks(here)
	}
	if err != nil {
		return "", err
	}
	if !filepath.IsAbs(dir) {
		dir = filepath.Join(here, dir)
	}
	if !filepath.IsAbs(target) {
		target = filepath.Join(here, target)
	}
	resolved, err := filepath.EvalSymlinks(dir)
	if err != nil {
		return "", err
	}
	if relative, err := filepath.Rel(dir, target); err == nil && sameFile(filepath.Join(resolved, relative), target) {
		return relative, nil
	}
	return target, nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func sameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return a == b || errFirst == nil && errSecond == nil && os.SameFile(first, second)
}

// configMapOf builds a ConfigMap. A file goes into Data only if YAML is sure to give it back unchanged, and otherwise
// into BinaryData.
func configMapOf(name string, files map[string][]byte) *corev1.ConfigMap {
	c := &corev1.ConfigMap{
		TypeMeta: metav1.TypeMeta{APIVersion: "v1", Kind: "ConfigMap"}, ObjectMeta: metav1.ObjectMeta{Name: name},
		Data: map[string]string{}, BinaryData: map[string][]byte{},
	}
	odd := func(r rune) bool { return !unicode.IsPrint(r) && !strings.ContainsRune("\n\r\t", r) }
	for key, data := range files {
		if utf8.Valid(data) && !bytes.ContainsFunc(data, odd) {
			c.Data[key] = string(data)
		} else {
			c.BinaryData[key] = data
		}
	}
	return c
}
