// Package apitest starts a real Kubernetes API server for tests, with the CRDs and the RBAC of config/.
package apitest

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	apiruntime "k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/util/yaml"
	clientscheme "k8s.io/client-go/kubernetes/scheme"
	"k8s.io/client-go/rest"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/envtest"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// SystemNamespace is where config/rbac puts the operator.
const SystemNamespace = "chargesim-system"

// startTime leaves room for a machine that is busy with other tests.
const startTime = 3 * time.Minute

// Server is a running API server. No controller, scheduler or kubelet runs with it.
type Server struct {
	// Config and Client are an administrator's.
	Config *rest.Config
	Client client.WithWatch
}

// Start runs a server until the test ends. It skips the test if the binaries are not named.
func Start(tb testing.TB) *Server {
	tb.Helper()
	if os.Getenv("TEST_ASSET_KUBE_APISERVER") == "" || os.Getenv("TEST_ASSET_ETCD") == "" {
		tb.Skip("needs a real API server: run `make test`, or set TEST_ASSET_KUBE_APISERVER and TEST_ASSET_ETCD")
	}
	_, here, _, _ := runtime.Caller(0)
	config := filepath.Join(filepath.Dir(here), "..", "..", "config")
	environment := &envtest.Environment{
		CRDInstallOptions:        envtest.CRDInstallOptions{Paths: []string{filepath.Join(config, "crd")}, MaxTime: startTime},
		ErrorIfCRDPathMissing:    true,
		UseExistingCluster:       new(false),
		ControlPlaneStartTimeout: startTime,
		ControlPlaneStopTimeout:  startTime,
	}
	tb.Cleanup(func() { check(tb, environment.Stop()) })
	restConfig, err := environment.Start()
	check(tb, err)

	scheme := apiruntime.NewScheme()
	check(tb, errors.Join(clientscheme.AddToScheme(scheme), v1alpha1.AddToScheme(scheme)))
	server := &Server{Config: restConfig}
	server.Client, err = client.NewWithWatch(restConfig, client.Options{Scheme: scheme})
	check(tb, err)
	check(tb, server.Client.Create(tb.Context(), &corev1.Namespace{ObjectMeta: metav1.ObjectMeta{Name: SystemNamespace}}))
	for _, name := range []string{"operator.yaml", "users.yaml", "input-policy.yaml"} {
		text, err := os.ReadFile(filepath.Join(config, "rbac", name))
		check(tb, err)
		check(tb, Create(tb, server.Client, string(text)))
	}
	return server
}

// Namespace creates a fresh namespace that enforces the restricted Pod Security level.
func (s *Server) Namespace(tb testing.TB) string {
	tb.Helper()
	namespace := &corev1.Namespace{ObjectMeta: metav1.ObjectMeta{
		GenerateName: "test-", Labels: map[string]string{"pod-security.kubernetes.io/enforce": "restricted"},
	}}
	check(tb, s.Client.Create(tb.Context(), namespace))
	return namespace.Name
}

// As returns the configuration of a user who has only the rights that RBAC gives that name.
func (s *Server) As(user string) *rest.Config {
	config := rest.CopyConfig(s.Config)
	config.Impersonate.UserName = user
	return config
}

// Create sends each object of a YAML text, with the strict field validation that kubectl asks for.
func Create(tb testing.TB, to client.Client, text string) error {
	decoder := yaml.NewYAMLToJSONDecoder(strings.NewReader(text))
	for {
		object := &unstructured.Unstructured{}
		err := decoder.Decode(object)
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err == nil {
			err = to.Create(tb.Context(), object, client.FieldValidation(metav1.FieldValidationStrict))
		}
		if err != nil {
			return err
		}
	}
}

func check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}
