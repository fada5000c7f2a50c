// Package remote is the user's side of a cluster: it submits runs, waits for them and downloads their
// results. It talks only to the API server, with the user's own rights.
package remote

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"time"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/client-go/dynamic"
	"k8s.io/client-go/rest"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
)

// Client reaches one cluster as one user.
type Client struct {
	// Poll is how often a status is read. Patience is the timeout for an operator, or an API server, that does not answer.
	Poll, Patience time.Duration

	objects dynamic.Interface
	web     *http.Client
	host    string
}

// New returns a client. It sends no request yet.
func New(config *rest.Config) (*Client, error) {
	host, _, err := rest.DefaultServerUrlFor(config)
	if err != nil {
		return nil, err
	}
	c := &Client{Poll: time.Second / 2, Patience: 2 * time.Minute, host: strings.TrimSuffix(host.String(), "/")}
	if c.web, err = rest.HTTPClientFor(config); err != nil {
		return nil, err
	}
	c.objects, err = dynamic.NewForConfigAndClient(config, c.web)
	return c, err
}

// Ref names a Scenario or a Sweep.
type Ref struct{ Kind, Namespace, Name string }

// ParseRef reads KIND/NAME in the forms that kubectl prints and accepts.
func ParseRef(namespace, text string) (Ref, error) {
	resource, name, _ := strings.Cut(text, "/")
	resource = strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(resource), "."+v1alpha1.GroupVersion.Group), "s")
	for _, kind := range []string{v1alpha1.ScenarioKind, v1alpha1.SweepKind} {
		if resource == strings.ToLower(kind) && name != "" && !strings.Contains(name, "/") {
			return Ref{kind, namespace, name}, nil
		}
	}
	return Ref{}, invalid.Errorf("%q is not scenario/NAME or sweep/NAME", text)
}

func (r Ref) String() string { return strings.ToLower(r.Kind) + "/" + r.Name }

func (c *Client) resource(ref Ref) dynamic.ResourceInterface {
	return c.objects.Resource(v1alpha1.GroupVersion.WithResource(strings.ToLower(ref.Kind) + "s")).Namespace(ref.Namespace)
}

// Run is a Scenario or a Sweep as the cluster has it. One of the two is set.
type Run struct {
	Scenario *v1alpha1.Scenario
	Sweep    *v1alpha1.Sweep
	// Status is empty while the operator has not seen the current spec.
	Status v1alpha1.RunStatus
}

func (c *Client) get(ctx context.Context, ref Ref) (run Run, err error) {
	object, err := c.resource(ref).Get(ctx, ref.Name, metav1.GetOptions{})
	if apierrors.IsNotFound(err) {
		return run, invalid.Errorf("there is no %s in namespace %s", ref, ref.Namespace)
	}
	if err != nil {
		return run, err
	}
	if ref.Kind == v1alpha1.SweepKind {
		run.Sweep, err = typed[v1alpha1.Sweep](object)
		run.Status = run.Sweep.Status.RunStatus
	} else {
		run.Scenario, err = typed[v1alpha1.Scenario](object)
		run.Status = run.Scenario.Status.RunStatus
	}
	if run.Status.ObservedGeneration != object.GetGeneration() {
		run.Status = v1alpha1.RunStatus{}
	}
	return run, err
}

func typed[T v1alpha1.Scenario | v1alpha1.Sweep](object *unstructured.Unstructured) (*T, error) {
	object.SetManagedFields(nil)
	value := new(T)
	data, err := object.MarshalJSON()
	if err == nil {
		err = json.Unmarshal(data, value)
	}
	return value, err
}

// await polls a run until the operator has seen its current spec and done returns true.
func (c *Client) await(ctx context.Context, ref Ref, done func(Run) bool) (Run, error) {
	for heardAt := time.Now(); ; {
		run, err := c.get(ctx, ref)
		switch {
		case invalid.Is(err), apierrors.IsForbidden(err), apierrors.IsUnauthorized(err):
			return run, err
		case err == nil && run.Status.Phase != "":
			if heardAt = time.Now(); done(run) {
				return run, nil
			}
		case time.Since(heardAt) <= c.Patience:
		case err == nil:
			return run, fmt.Errorf("the operator has not looked at %s for %v: check that it is running", ref, c.Patience)
		default:
			return run, err
		}
		if err := c.pause(ctx); err != nil {
			return run, fmt.Errorf("stopped waiting for %s, which goes on: %w", ref, err)
		}
	}
}

func (c *Client) pause(ctx context.Context) error {
	select {
	case <-ctx.Done():
		return context.Cause(ctx)
	case <-time.After(c.Poll):
		return nil
	}
}

// Wait returns once a run has finished, and shows each status on the way. If the run failed, Wait returns both the run
// and an error.
func (c *Client) Wait(ctx context.Context, ref Ref, show func(v1alpha1.RunStatus)) (Run, error) {
	return c.Follow(ctx, ref, func(run Run) { show(run.Status) })
}

// Follow is like Wait, but shows the whole object.
func (c *Client) Follow(ctx context.Context, ref Ref, show func(Run)) (Run, error) {
	run, err := c.await(ctx, ref, func(run Run) bool {
		if run.Status.CompletionTime == nil {
			show(run)
		}
		return run.Status.CompletionTime != nil
	})
	if err != nil {
		return Run{}, err
	}
	return run, failureOf(ref, run.Status)
}

func failureOf(ref Ref, status v1alpha1.RunStatus) error {
	switch ready := status.Ready(); {
	case status.Phase != v1alpha1.PhaseFailed:
		return nil
	case ready.Reason == v1alpha1.ReasonInvalidSpec, ready.Reason == v1alpha1.ReasonInvalidInput:
		return invalid.Errorf("%s: %s", ref, ready.Message)
	default:
		return fmt.Errorf("%s failed: %s: %s", ref, ready.Reason, ready.Message)
	}
}
