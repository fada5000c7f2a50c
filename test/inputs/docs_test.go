package inputs_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/local"
	"chargesim.dev/chargesim/workers/results"
)

// TestTheWalkthroughGivesItsAnswer runs the page's Sweep, and checks each further axis that the page offers.
func TestTheWalkthroughGivesItsAnswer(t *testing.T) {
	page, err := os.ReadFile("../../docs/walkthrough.md")
	inputtest.Must(t, err)
	sweep := regexp.MustCompile("(?s)```yaml\n(.*?)```").FindSubmatch(page)[1]
	folder := t.TempDir()
	save(t, folder, "krems.osm.gz", inputtest.File(t, "osm/krems.osm.gz"))
	outcomes, err := local.RunFile(t.Context(), save(t, folder, "chargers.yaml", sweep), local.Options{})
	inputtest.Must(t, err)
	var printed strings.Builder
	inputtest.Must(t, results.PrintSweep(&printed, outcomes[0].Sweep))
	if answer := regexp.MustCompile(`best +chargers=\d+\n`).Find(page); answer == nil || !strings.Contains(printed.String(), string(answer)) {
		t.Errorf("the page says %q, and the Sweep prints\n%s", answer, &printed)
	}
	for _, axis := range regexp.MustCompile("`({name: \\w+, path: .*?})`").FindAllSubmatch(page, -1) {
		wider := strings.Replace(string(sweep), "  axes:\n", "  axes:\n    - "+string(axis[1])+"\n", 1)
		jobs, err := local.Open(save(t, folder, "wider.yaml", []byte(wider)), local.Options{})
		inputtest.Must(t, err)
		_, err = jobs[0].Validate(t.Context())
		inputtest.Must(t, err)
	}
}
