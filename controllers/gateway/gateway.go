// Package gateway moves files between users and the store, so that they need no NATS credentials.
//
// Clients reach it through the API server's proxy, which does not say who they are. They send the token from a
// run's status instead, which only a user who may read the run can know.
package gateway

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"crypto/tls"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"io"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/util/validation"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/transport"
)

// The names that clients and the server share.
const (
	// PortName is the name of the gateway's port in the Service.
	PortName = "gateway"
	// TokenHeader carries status.gateway.token.
	TokenHeader = "Chargesim-Token"
)

const headerTimeout = 30 * time.Second

// ResultsPath returns the URL path of a run's results.
func ResultsPath(kind, namespace, name string) string {
	return "/v1/" + kind + "/" + namespace + "/" + name + "/results"
}

// UploadPath returns the URL path of a run's input file with that checksum.
func UploadPath(kind, namespace, name, checksum string) string {
	return "/v1/" + kind + "/" + namespace + "/" + name + "/uploads/" + checksum
}

// Server serves the gateway on every replica of the operator.
type Server struct {
	Listen string
	Reader client.Reader
	Broker *transport.Broker
}

// NeedLeaderElection returns false, so that replicas that are not the leader serve too.
func (*Server) NeedLeaderElection() bool { return false }

// Start serves until ctx ends. The API server's proxy verifies no certificate, so Start makes its own from a random key.
func (s *Server) Start(ctx context.Context) error {
	key, err := transport.ParseKey([]byte(rand.Text() + rand.Text()))
	if err != nil {
		return err
	}
	certificate, err := key.Certificate([]string{"localhost"})
	if err != nil {
		return err
	}
	routes := http.NewServeMux()
	routes.Handle("GET "+ResultsPath("{kind}", "{namespace}", "{name}"), s.authorized(sendResults))
	routes.Handle("GET "+UploadPath("{kind}", "{namespace}", "{name}", "{checksum}"), s.authorized(findUpload))
	routes.Handle("PUT "+UploadPath("{kind}", "{namespace}", "{name}", "{checksum}"), s.authorized(storeUpload))
	server := &http.Server{
		Addr: s.Listen, Handler: routes, ReadHeaderTimeout: headerTimeout, ReadTimeout: limits.DownloadTime, WriteTimeout: limits.DownloadTime,
		TLSConfig: &tls.Config{MinVersion: tls.VersionTLS13, Certificates: []tls.Certificate{*certificate}},
	}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	if err := server.ListenAndServeTLS("", ""); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

// authorizedCall is a request that carried a run's token, with that run and its namespace's store.
type authorizedCall struct {
	http.ResponseWriter
	*http.Request
	run   *unstructured.Unstructured
	store *transport.Store
}

// statusError is an error with its own HTTP status, which trying again would not change. Any other error is sent as 503.
type statusError struct {
	code    int
	message string
}

func (r *statusError) Error() string { return r.message }

// authorized returns a handler that calls serve only for a request with the run's token.
func (s *Server) authorized(serve func(authorizedCall) error) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		c := authorizedCall{ResponseWriter: w, Request: request}
		var err error
		if c.run, err = s.authorize(request); err == nil {
			c.store, err = s.Broker.Store(request.Context(), c.run.GetNamespace())
		}
		if err == nil {
			err = serve(c)
		}
		if refused, ok := errors.AsType[*statusError](err); ok {
			http.Error(w, refused.message, refused.code)
		} else if err != nil {
			http.Error(w, err.Error(), http.StatusServiceUnavailable)
		}
	})
}

// authorize returns the run that a request names. A wrong token and a missing run get the same error, so that the answer
// does not reveal which runs exist.
func (s *Server) authorize(request *http.Request) (*unstructured.Unstructured, error) {
	denied := &statusError{http.StatusForbidden, "the token is not that of this run"}
	kind, key := request.PathValue("kind"), client.ObjectKey{Namespace: request.PathValue("namespace"), Name: request.PathValue("name")}
	shown := request.Header.Get(TokenHeader)
	if shown == "" || kind != v1alpha1.ScenarioKind && kind != v1alpha1.SweepKind ||
		validation.IsDNS1123Label(key.Namespace) != nil || validation.IsDNS1123Subdomain(key.Name) != nil {
		return nil, denied
	}
	run := &unstructured.Unstructured{}
	run.SetGroupVersionKind(v1alpha1.GroupVersion.WithKind(kind))
	if err := s.Reader.Get(request.Context(), key, run); err != nil && !apierrors.IsNotFound(err) {
		return nil, err
	}
	token, _, _ := unstructured.NestedString(run.Object, "status", "gateway", "token")
	if subtle.ConstantTimeCompare([]byte(shown), []byte(token)) != 1 {
		return nil, denied
	}
	return run, nil
}

func sendResults(c authorizedCall) error {
	revision, _, _ := unstructured.NestedString(c.run.Object, "status", "revision")
	file := c.store.Run(transport.RunID{UID: string(c.run.GetUID()), Revision: revision}).Result()
	begun := false
	err := file.CopyTo(c.Context(), c.ResponseWriter, func(size int64) error {
		c.ResponseWriter.Header().Set("Content-Type", "application/gzip")
		c.ResponseWriter.Header().Set("Content-Length", strconv.FormatInt(size, 10))
		begun = true
		return nil
	})
	if begun {
		return nil // The status has been sent. If the copy failed, the client sees that the body is too short.
	}
	if errors.Is(err, transport.ErrNotStored) || errors.Is(err, transport.ErrCorrupt) {
		return &statusError{http.StatusGone, "NATS has lost the results: create the run again, which gives the same ones"}
	}
	return err
}

var checksumPattern = regexp.MustCompile(`"[0-9a-f]{64}"`)

// Checksums returns the SHA-256 checksums in a run's spec. A Sweep's axes can hold one at any depth.
func Checksums(run *unstructured.Unstructured) []string {
	spec, _ := json.Marshal(run.Object["spec"]) // It was read from JSON.
	checksums := checksumPattern.FindAllString(strings.ToLower(string(spec)), -1)
	for i, quoted := range checksums {
		checksums[i] = strings.Trim(quoted, `"`)
	}
	return checksums
}

// upload returns the file that a call names, and whether it is stored. The run's spec must name the file too, so that
// someone who may only read the run cannot fill its store.
func (c authorizedCall) upload() (transport.File, bool, error) {
	checksum := c.PathValue("checksum")
	if !slices.Contains(Checksums(c.run), checksum) {
		return transport.File{}, false, &statusError{http.StatusForbidden, "the run names no file with that checksum"}
	}
	file := c.store.Upload(checksum)
	stored, err := file.Exists(c.Context())
	return file, stored, err
}

// findUpload answers 200 if the file is stored, and 204 if it is not.
func findUpload(c authorizedCall) error {
	_, stored, err := c.upload()
	if err == nil && !stored {
		c.WriteHeader(http.StatusNoContent)
	}
	return err
}

func storeUpload(c authorizedCall) error {
	file, stored, err := c.upload()
	if err != nil || stored {
		return err
	}
	body := &checksumReader{body: c.Body, checksum: c.PathValue("checksum"), hash: sha256.New()}
	if err = file.WriteFrom(c.Context(), body); err != nil {
		_, _ = io.Copy(io.Discard, body) // A client that is still sending would not see the answer.
	}
	if errors.Is(err, transport.ErrFull) {
		return &statusError{http.StatusRequestEntityTooLarge, err.Error()}
	}
	return err
}

// checksumReader returns an error in place of io.EOF if the body does not have the checksum. It also bounds the body's size.
type checksumReader struct {
	body     io.Reader
	checksum string
	hash     hash.Hash
	size     int
}

func (v *checksumReader) Read(chunk []byte) (int, error) {
	n, err := v.body.Read(chunk)
	v.hash.Write(chunk[:n])
	if v.size += n; v.size > limits.SourceBytes {
		return 0, &statusError{http.StatusRequestEntityTooLarge, fmt.Sprintf("the file is larger than %d MiB", limits.SourceBytes>>20)}
	}
	if errors.Is(err, io.EOF) && hex.EncodeToString(v.hash.Sum(nil)) != v.checksum {
		return 0, &statusError{http.StatusBadRequest, "the file does not have that checksum"}
	}
	return n, err
}
