package remote

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/client-go/dynamic"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/manifest"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/source"
	"chargesim.dev/chargesim/workers/sweep"
)

// Submission is a Scenario or Sweep in which uploads take the place of local files.
type Submission struct {
	// Ref has no name if the object has generateName, until it is submitted.
	Ref

	object client.Object
	// files has the uploads by checksum, and configMaps has the manifest's own ConfigMaps that the run reads.
	files      map[string]file
	configMaps map[string]map[string][]byte
}

type file struct {
	name string
	data []byte
}

// Prepare reads the local files of a manifest's runs, so that mistakes show before the cluster is changed. A run that
// names no namespace gets the given namespace. If forced is set, a run must not name another.
func Prepare(ctx context.Context, m *manifest.Manifest, local source.Local, namespace string, forced bool) ([]*Submission, error) {
	var submissions []*Submission
	for _, document := range m.Documents {
		s := &Submission{files: map[string]file{}, configMaps: map[string]map[string][]byte{}}
		sources, err := s.take(document, func(from v1alpha1.Source) (v1alpha1.Source, error) { return s.attach(ctx, local, from) })
		if err != nil {
			return nil, document.Locate(err)
		}
		for _, used := range sources {
			if from := used.Source.ConfigMap; from != nil && m.ConfigMaps[from.Name] != nil {
				s.configMaps[from.Name] = m.ConfigMaps[from.Name]
			}
		}
		if s.Name, s.Namespace = s.object.GetName(), cmp.Or(s.object.GetNamespace(), namespace); forced && s.Namespace != namespace {
			return nil, document.Locate(invalid.Field("metadata.namespace", "is %s, but --namespace is %s: drop one of them", s.Namespace, namespace))
		}
		if slices.ContainsFunc(submissions, func(other *Submission) bool { return s.Name != "" && other.Ref == s.Ref }) {
			return nil, document.Locate(invalid.Field("metadata.name", "%s is in this file twice: rename one", s))
		}
		submissions = append(submissions, s)
	}
	return submissions, nil
}

// take copies a document's object into the submission with each source replaced, and returns the sources that the run
// reads.
func (s *Submission) take(document manifest.Document, replace func(v1alpha1.Source) (v1alpha1.Source, error)) ([]v1alpha1.FieldSource, error) {
	if document.Sweep == nil {
		scenario := document.Scenario.DeepCopy()
		s.Kind, s.object = v1alpha1.ScenarioKind, scenario
		for _, used := range scenario.Spec.Sources() {
			var err error
			if *used.Source, err = replace(*used.Source); err != nil {
				return nil, &invalid.Error{Field: "spec." + used.Field, Err: err}
			}
		}
		return scenario.Spec.Sources(), nil
	}
	object := document.Sweep.DeepCopy()
	plan, err := sweep.New(&object.Spec)
	if err != nil {
		return nil, err
	}
	spec, err := sweep.ReplaceSources(&object.Spec, replace)
	if err != nil {
		return nil, err
	}
	object.Spec, s.Kind, s.object = *spec, v1alpha1.SweepKind, object
	return plan.Sources(), nil
}

// attach turns a local file into an upload.
func (s *Submission) attach(ctx context.Context, local source.Local, from v1alpha1.Source) (v1alpha1.Source, error) {
	if from.File == "" {
		return from, nil
	}
	data, err := local.Open(ctx, from)
	if err != nil {
		return from, err
	}
	sum := sha256.Sum256(data)
	checksum := hex.EncodeToString(sum[:])
	if from.SHA256 != "" && !strings.EqualFold(from.SHA256, checksum) {
		return from, invalid.Errorf("%s has sha256 %s, not %s: restore the file, or correct the checksum", from, checksum, from.SHA256)
	}
	s.files[checksum] = file{from.File, data}
	return v1alpha1.Source{Upload: filepath.Base(from.File), SHA256: checksum, Encoding: from.Encoding}, nil
}

// Submit creates the run, or updates the existing run of that name, and uploads the files that the cluster lacks. It
// calls tell with a line of text for each step.
func (c *Client) Submit(ctx context.Context, s *Submission, tell func(string)) error {
	for _, name := range slices.Sorted(maps.Keys(s.configMaps)) {
		configMap := &corev1.ConfigMap{
			TypeMeta: metav1.TypeMeta{APIVersion: "v1", Kind: "ConfigMap"}, ObjectMeta: metav1.ObjectMeta{Name: name}, BinaryData: s.configMaps[name],
		}
		_, verb, err := put(ctx, c.objects.Resource(corev1.SchemeGroupVersion.WithResource("configmaps")).Namespace(s.Namespace), configMap, "data", "binaryData")
		if err != nil {
			return err
		}
		tell("configmap/" + name + " " + verb)
	}
	name, verb, err := put(ctx, c.resource(s.Ref), s.object, "spec")
	if err != nil {
		return err
	}
	s.Name = name
	if tell(s.String() + " " + verb); len(s.files) == 0 {
		return nil
	}
	run, err := c.await(ctx, s.Ref, func(Run) bool { return true })
	if err != nil {
		return fmt.Errorf("%w; then submit again to upload its files", err)
	}
	for _, checksum := range slices.Sorted(maps.Keys(s.files)) {
		f := s.files[checksum]
		sent, err := c.upload(ctx, s.Ref, run.Status.Gateway, checksum, f.data)
		if err != nil {
			return fmt.Errorf("cannot upload %s, for which %s waits until you submit again: %w", f.name, s, err)
		}
		if sent {
			tell(f.name + " uploaded")
		}
	}
	return nil
}

// put creates an object. If it exists, put replaces the fields named, and adds the labels and annotations.
func put(ctx context.Context, resource dynamic.ResourceInterface, object client.Object, fields ...string) (name, verb string, err error) {
	content, err := runtime.DefaultUnstructuredConverter.ToUnstructured(object)
	if err != nil {
		return "", "", err
	}
	wanted := &unstructured.Unstructured{Object: content}
	delete(content, "status")
	wanted.SetResourceVersion("") // The output of kubectl get can be submitted again.
	created, err := resource.Create(ctx, wanted, metav1.CreateOptions{FieldValidation: metav1.FieldValidationStrict})
	if err == nil {
		return created.GetName(), "created", nil
	}
	if !apierrors.IsAlreadyExists(err) {
		return "", "", explainRefusal(err)
	}
	old, err := resource.Get(ctx, wanted.GetName(), metav1.GetOptions{})
	if err != nil {
		return "", "", err
	}
	changed := old.DeepCopy()
	for _, field := range fields {
		changed.Object[field] = content[field]
	}
	changed.SetLabels(merged(old.GetLabels(), wanted.GetLabels()))
	changed.SetAnnotations(merged(old.GetAnnotations(), wanted.GetAnnotations()))
	patch, err := client.MergeFrom(old).Data(changed)
	if err == nil {
		changed, err = resource.Patch(ctx, old.GetName(), types.MergePatchType, patch, metav1.PatchOptions{FieldValidation: metav1.FieldValidationStrict})
	}
	if err != nil {
		return "", "", explainRefusal(err)
	}
	if changed.GetResourceVersion() == old.GetResourceVersion() {
		return old.GetName(), "unchanged", nil
	}
	return old.GetName(), "configured", nil
}

func merged(old, added map[string]string) map[string]string {
	if old == nil {
		return added
	}
	maps.Copy(old, added)
	return old
}

func explainRefusal(err error) error {
	status, _ := errors.AsType[*apierrors.StatusError](err)
	switch {
	case apierrors.IsInvalid(err), apierrors.IsBadRequest(err):
		return &invalid.Error{Err: err}
	case apierrors.IsNotFound(err) && (status.ErrStatus.Details == nil || status.ErrStatus.Details.Kind != "namespaces"):
		return fmt.Errorf("chargesim is not installed on this cluster: %w", err)
	default:
		return err
	}
}
