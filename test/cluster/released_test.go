//go:build cluster

package cluster

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"k8s.io/apimachinery/pkg/api/meta"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// releasedImage is built from the first release in test/release/testdata/releases.txt.
var releasedImage = os.Getenv("CHARGESIM_TEST_RELEASED_IMAGE")

// releasedRun is a run as the released commit left it.
type releasedRun struct {
	study
	status v1alpha1.RunStatus
	// program is the released chargesim, and folder what it downloaded before the upgrade.
	program, folder string
}

// installOverReleased installs the released commit, lets it finish a Scenario and a Sweep, and upgrades to
// this checkout. It returns the test that both runs are as they were.
func (r release) installOverReleased() func(*testing.T) {
	r.Helper()
	if releasedImage == "" {
		r.install()
		return func(t *testing.T) { t.Skip("set CHARGESIM_TEST_RELEASED_IMAGE to test the upgrade from the release") }
	}
	released := strings.TrimSpace(run(r.T, checkout+"/hack/release", "build"))
	run(r.T, "helm", "install", "chargesim", filepath.Join(released, "charts/chargesim"), "--namespace", r.name,
		"--set-string", imageValues(releasedImage), "--wait", timeoutFlag)

	// The files are applied as they are, since today's types may write fields that the release refuses.
	const powersFile = "testdata/powers.yaml"
	n := newNamespace(r.T)
	n.kubectl("apply", "-f", villageFile, "-f", powersFile)
	var runs []releasedRun
	for _, s := range []study{{n, loadScenario(r.T, villageFile)}, {n, loadSweep(r.T, powersFile)}} {
		status, program := s.awaitPhase(v1alpha1.PhaseComplete), filepath.Join(released, "bin/chargesim")
		runs = append(runs, releasedRun{s, *status.DeepCopy(), program, s.awaitDownload(program)})
	}

	_, err := r.helm("upgrade", []string{"--wait", timeoutFlag})
	check(r.T, err)
	eventually(r.T, "the release's pods to go", func() error {
		for _, pod := range r.pods(nil) {
			if pod.Spec.Containers[0].Image != image {
				return fmt.Errorf("%s runs %s", pod.Name, pod.Spec.Containers[0].Image)
			}
		}
		return nil
	})
	return func(t *testing.T) {
		for _, old := range runs {
			old.namespace = old.within(t)
			old.hasNotRunAgain()
			for _, program := range []string{binary, old.program} {
				old.isWholeIn(old.awaitDownload(program))
			}
		}
	}
}

// hasNotRunAgain edits a field that is no part of the model, to know when the operator has judged the run.
func (old releasedRun) hasNotRunAgain() {
	old.Helper()
	old.refresh()
	old.patchSpec(fmt.Sprintf(`{"ttlSecondsAfterFinished": %d}`, 86400+old.object.GetGeneration()))
	var now v1alpha1.RunStatus
	eventually(old.T, "the operator to find the results of "+old.String(), func() error {
		now = old.refresh()
		available := meta.FindStatusCondition(now.Conditions, v1alpha1.ConditionResultsAvailable)
		if now.ObservedGeneration != old.object.GetGeneration() || available != nil && available.Status != "True" {
			return fmt.Errorf("generation %d has %+v", now.ObservedGeneration, available)
		}
		return nil
	})
	describe := func(s v1alpha1.RunStatus) string {
		return fmt.Sprintf("%s at %v, in attempt %d of revision %s, with the digest %s", s.Phase, s.CompletionTime, s.Attempt, s.Revision, s.Digest)
	}
	if describe(now) != describe(old.status) {
		old.Errorf("%s was %s, and is %s", old, describe(old.status), describe(now))
	}
	for _, pod := range old.pods(old.workerLabels()) {
		if pod.Spec.Containers[0].Image != releasedImage {
			old.Errorf("%s was started after the upgrade", pod.Name)
		}
	}
}

// isWholeIn requires each file of the first download in a folder, and each column of its tables unchanged.
func (old releasedRun) isWholeIn(folder string) {
	old.Helper()
	for _, name := range []string{"run.json", "report.html"} {
		if !bytes.Contains(readFile(old.T, folder, name), []byte(old.status.Digest)) {
			old.Errorf("%s of %s lacks the digest", name, old)
		}
	}
	if rows := len(columnsOf(old.T, readFile(old.T, old.folder, "summary.csv"))[0]); rows < 2 {
		old.Fatalf("the release's summary.csv of %s is empty", old)
	}
	check(old.T, fs.WalkDir(os.DirFS(old.folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		if content := readFile(old.T, folder, name); filepath.Ext(name) == ".csv" {
			columns := columnsOf(old.T, content)
			for _, column := range columnsOf(old.T, readFile(old.T, old.folder, name)) {
				if !slices.ContainsFunc(columns, func(c []string) bool { return slices.Equal(c, column) }) {
					old.Errorf("the column %s in %s of %s is lost or changed", column[0], name, old)
				}
			}
		}
		return nil
	}))
}

// columnsOf returns the columns of a table, each with its heading first.
func columnsOf(t *testing.T, table []byte) [][]string {
	t.Helper()
	rows, err := csv.NewReader(bytes.NewReader(table)).ReadAll()
	check(t, err)
	if len(rows) == 0 {
		t.Fatal("a table has no headings")
	}
	columns := make([][]string, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			columns[i] = append(columns[i], cell)
		}
	}
	return columns
}
