//go:build cluster

package cluster

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
)

const (
	// patience bounds every wait. It is far above what a busy machine needs, so only a hang reaches it.
	patience     = 6 * time.Minute
	pollInterval = 500 * time.Millisecond
)

var timeoutFlag = "--timeout=" + patience.String()

// try runs a program and returns its standard output. An error includes its standard error.
func try(input []byte, program string, args ...string) (string, error) {
	// The margin lets a program that was given timeoutFlag say what it waited for.
	ctx, cancel := context.WithTimeout(context.Background(), patience+10*time.Second)
	defer cancel()
	command := exec.CommandContext(ctx, program, args...)
	var stderr bytes.Buffer
	command.Stdin, command.Stderr = bytes.NewReader(input), &stderr
	stdout, err := command.Output()
	if err != nil {
		err = fmt.Errorf("%s %s: %w\n%s", filepath.Base(program), strings.Join(args, " "), err, &stderr)
	}
	return string(stdout), err
}

// run is try for a program that must succeed and reads no input.
func run(t *testing.T, program string, args ...string) string {
	t.Helper()
	stdout, err := try(nil, program, args...)
	check(t, err)
	return stdout
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// wantRefusal returns an error unless err is that of a program that failed and said why.
func wantRefusal(err error, why string) error {
	if err == nil {
		return fmt.Errorf("the command succeeded, want a refusal with %q", why)
	}
	// The first line repeats the arguments.
	if _, stderr, _ := strings.Cut(err.Error(), "\n"); !strings.Contains(stderr, why) {
		return fmt.Errorf("want a refusal with %q, got %w", why, err)
	}
	return nil
}

// errPermanent ends a wait early.
var errPermanent = errors.New("it can never happen")

// eventually repeats probe until it returns nil.
func eventually(t *testing.T, what string, probe func() error) {
	t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(pollInterval) {
		err := probe()
		if err == nil {
			return
		}
		if errors.Is(err, errPermanent) || time.Now().After(deadline) {
			t.Fatalf("waiting for %s: %v", what, err)
		}
	}
}

// subtests maps names to tests.
type subtests map[string]func(*testing.T)

// together runs them at once. They mostly wait, so the bound of -parallel does not suit them.
func (tests subtests) together(t *testing.T) {
	var group sync.WaitGroup
	for name, test := range tests {
		group.Go(func() { t.Run(name, test) })
	}
	group.Wait()
}

func readFile(t *testing.T, path ...string) []byte {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(path...))
	check(t, err)
	return content
}

// writeFile returns the path of the file, which it puts in folder.
func writeFile(t *testing.T, folder, name string, content []byte) string {
	t.Helper()
	path := filepath.Join(folder, name)
	check(t, os.WriteFile(path, content, 0o600))
	return path
}

func checksum(content []byte) string { return fmt.Sprintf("%x", sha256.Sum256(content)) }
