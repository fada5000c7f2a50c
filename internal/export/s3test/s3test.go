// Package s3test starts a real S3 server for tests, which checks signatures.
package s3test

import (
	"bufio"
	"context"
	"net"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// The server's one bucket, and the keys of its one user.
const (
	Bucket    = "results"
	KeyID     = "tester"
	SecretKey = "only-for-tests"
)

// Server is an S3 server on the loopback address.
type Server struct {
	URL string
	// Dir has a file for each object of the bucket.
	Dir string
}

// Start runs a server until the test ends. It skips the test if the binary is not named.
func Start(tb testing.TB) Server {
	tb.Helper()
	binary := os.Getenv("TEST_ASSET_S3")
	if binary == "" {
		tb.Skip("needs a real S3 server: run `make test`, or set TEST_ASSET_S3")
	}
	check := func(err error) {
		tb.Helper()
		if err != nil {
			tb.Fatal(err)
		}
	}
	// The path of a test's own folder can be too long for a socket.
	dir, err := os.MkdirTemp("", "s3-")
	check(err)
	tb.Cleanup(func() { check(os.RemoveAll(dir)) })
	socket, bucket := filepath.Join(dir, "socket"), filepath.Join(dir, "buckets", Bucket)
	check(os.MkdirAll(bucket, 0o700))

	command := exec.CommandContext(tb.Context(), binary, socket, dir, KeyID, SecretKey)
	command.Stderr = os.Stderr
	output, err := command.StdoutPipe()
	check(err)
	check(command.Start())
	tb.Cleanup(func() { _ = command.Wait() }) // It is killed.
	for lines := bufio.NewScanner(output); lines.Text() != "listening"; {
		if !lines.Scan() {
			tb.Fatal("the S3 server ended")
		}
	}

	// The server cannot report which port it was given, so it listens on a Unix socket behind a proxy whose port is known.
	front := httptest.NewServer(&httputil.ReverseProxy{
		Rewrite: func(r *httputil.ProxyRequest) { r.Out.URL.Scheme, r.Out.URL.Host = "http", r.In.Host },
		Transport: &http.Transport{DialContext: func(ctx context.Context, _, _ string) (net.Conn, error) {
			return (&net.Dialer{}).DialContext(ctx, "unix", socket)
		}},
	})
	tb.Cleanup(front.Close)
	return Server{front.URL, bucket}
}
