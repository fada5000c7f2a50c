package gateway

import (
	"context"
	"crypto/sha256"
	"errors"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime/schema"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/transport"
	"chargesim.dev/chargesim/workers/transport/natstest"
)

// The SHA-256 checksums of "abc", from FIPS 180, and of an empty file.
const (
	abcSum   = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"
	emptySum = "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"
)

// runs stands in for the API server. It holds each run's JSON by kind, namespace and name.
type runs struct {
	client.Reader
	objects map[string]string
	err     error
}

func (r runs) Get(_ context.Context, key client.ObjectKey, into client.Object, _ ...client.GetOption) error {
	kind := into.GetObjectKind().GroupVersionKind().Kind
	text, found := r.objects[kind+"/"+key.String()]
	switch {
	case r.err != nil:
		return r.err
	case !found:
		return apierrors.NewNotFound(schema.GroupResource{Resource: kind}, key.Name)
	}
	return into.(*unstructured.Unstructured).UnmarshalJSON([]byte(text))
}

const town = `{"kind": "Scenario", "metadata": {"namespace": "team", "uid": "uid"}, "spec": {"map": {"from": {"sha256": "` + abcSum + `"}}},
	"status": {"revision": "second", "gateway": {"token": "right"}}}`

var stored = runs{objects: map[string]string{
	"Scenario/team/town": town, "Scenario/team/new": `{"kind": "Scenario"}`,
	"Job/team/town": town, "Scenario/team/Town": town, // The gateway must not even ask for these.
}}

// ask routes one request to a handler, without a socket.
func (s *Server) ask(t *testing.T, serve func(authorizedCall) error, path, token, body string) *httptest.ResponseRecorder {
	t.Helper()
	routes := http.NewServeMux()
	routes.Handle(ResultsPath("{kind}", "{namespace}", "{name}"), s.authorized(serve))
	routes.Handle(UploadPath("{kind}", "{namespace}", "{name}", "{checksum}"), s.authorized(serve))
	request, response := httptest.NewRequestWithContext(t.Context(), http.MethodPut, path, strings.NewReader(body)), httptest.NewRecorder()
	request.Header.Set(TokenHeader, token)
	routes.ServeHTTP(response, request)
	return response
}

func expect(t *testing.T, what string, response *httptest.ResponseRecorder, code int, words string) {
	t.Helper()
	if response.Code != code || !strings.Contains(response.Body.String(), words) {
		t.Errorf("%s: got %d %q, want %d %q", what, response.Code, response.Body, code, words)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestEveryRequestWithoutTheRunsTokenGetsTheSameAnswer(t *testing.T) {
	s := &Server{Reader: stored}
	for what, c := range map[string]struct{ kind, namespace, name, token string }{
		"no token":                       {"Scenario", "team", "town", ""},
		"a wrong token":                  {"Scenario", "team", "town", "wrong"},
		"the start of the token":         {"Scenario", "team", "town", "rig"},
		"a run that has no token yet":    {"Scenario", "team", "new", ""},
		"a run that does not exist":      {"Scenario", "team", "city", "right"},
		"another namespace":              {"Scenario", "other", "town", "right"},
		"a Sweep of the same name":       {"Sweep", "team", "town", "right"},
		"an object of another kind":      {"Job", "team", "town", "right"},
		"a name that no object can have": {"Scenario", "team", "Town", "right"},
	} {
		expect(t, what, s.ask(t, sendResults, ResultsPath(c.kind, c.namespace, c.name), c.token, ""), http.StatusForbidden, "the token is not that of this run")
	}
}

func TestAFailingAPIServerIsWorthTryingAgain(t *testing.T) {
	s := &Server{Reader: runs{err: errors.New("etcd is down")}}
	expect(t, "the results", s.ask(t, sendResults, "/v1/Scenario/team/town/results", "right", ""), http.StatusServiceUnavailable, "etcd is down")
}

func withStore(t *testing.T) (*Server, *transport.Store) {
	t.Helper()
	broker := natstest.Start(t).Broker(t)
	store, _ := natstest.Open(t, broker, "team")
	return &Server{Reader: stored, Broker: broker}, store
}

func TestResultsAreThoseOfTheRunsRevision(t *testing.T) {
	s, store := withStore(t)
	path := ResultsPath(v1alpha1.ScenarioKind, "team", "town")
	must(t, store.Run(transport.RunID{UID: "uid", Revision: "first"}).Result().Write(t.Context(), []byte("stale")))
	expect(t, "before they are stored", s.ask(t, sendResults, path, "right", ""), http.StatusGone, "create the run again")

	must(t, store.Run(transport.RunID{UID: "uid", Revision: "second"}).Result().Write(t.Context(), []byte("results")))
	response := s.ask(t, sendResults, path, "right", "")
	expect(t, "once they are stored", response, http.StatusOK, "results")
	if header := response.Header(); header.Get("Content-Length") != "7" || header.Get("Content-Type") != "application/gzip" {
		t.Errorf("the header is %v", header)
	}
}

func TestOnlyTheFileThatTheSpecNamesIsStored(t *testing.T) {
	s, store := withStore(t)
	for _, step := range []struct {
		what           string
		serve          func(authorizedCall) error
		checksum, body string
		code           int
		words          string
	}{
		{"a file that the spec does not name", storeUpload, emptySum, "", http.StatusForbidden, "names no file"},
		{"asking for that file", findUpload, emptySum, "", http.StatusForbidden, "names no file"},
		{"other bytes", storeUpload, abcSum, "abd", http.StatusBadRequest, "does not have that checksum"},
		{"asking before it is stored", findUpload, abcSum, "", http.StatusNoContent, ""},
		{"the file", storeUpload, abcSum, "abc", http.StatusOK, ""},
		{"asking once it is stored", findUpload, abcSum, "", http.StatusOK, ""},
		{"a second upload, which is not read", storeUpload, abcSum, "abd", http.StatusOK, ""},
	} {
		expect(t, step.what, s.ask(t, step.serve, "/v1/Scenario/team/town/uploads/"+step.checksum, "right", step.body), step.code, step.words)
	}
	if data, err := store.Upload(abcSum).Read(t.Context()); err != nil || string(data) != "abc" {
		t.Errorf("the store holds %q, with the error %v", data, err)
	}
}

func TestAnUploadMayReachTheLimitButNotPassIt(t *testing.T) {
	for before, want := range map[int]string{limits.SourceBytes - 3: "", limits.SourceBytes - 2: "the file is larger than 1024 MiB"} {
		_, err := io.ReadAll(&checksumReader{body: iotest.OneByteReader(strings.NewReader("abc")), checksum: abcSum, hash: sha256.New(), size: before})
		refused, _ := errors.AsType[*statusError](err)
		if (err == nil) != (want == "") || err != nil && (refused == nil || *refused != statusError{http.StatusRequestEntityTooLarge, want}) {
			t.Errorf("three bytes after %d give %v, want %q", before, err, want)
		}
	}
}

func TestChecksumsAreFoundAnywhereInTheSpecAndNowhereElse(t *testing.T) {
	run := &unstructured.Unstructured{}
	must(t, run.UnmarshalJSON([]byte(`{"kind": "Sweep", "status": {"digest": "`+strings.Repeat("0", 64)+`"}, "spec": {
		"axes": [{"values": [{"from": {"sha256": "`+strings.ToUpper(abcSum)+`"}}, "`+emptySum+`", "`+abcSum+`0", "`+abcSum[1:]+`"]}]}}`)))
	if got, want := Checksums(run), []string{abcSum, emptySum}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestStartFailsOnATakenPortAndEndsCleanlyWithItsContext(t *testing.T) {
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	defer taken.Close()
	if err := (&Server{Listen: taken.Addr().String()}).Start(t.Context()); err == nil {
		t.Error("a taken port gives no error")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	must(t, (&Server{Listen: "127.0.0.1:0"}).Start(ctx))
}
