package inputs_test

import (
	"fmt"
	"html"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/input/inputtest"
	"chargesim.dev/chargesim/workers/local"
	"chargesim.dev/chargesim/workers/results"
	"chargesim.dev/chargesim/workers/starter"
)

func TestTheWalkthroughQuotesItsFirstTown(t *testing.T) {
	page, err := os.ReadFile("../../docs/walkthrough.md")
	inputtest.Must(t, err)
	manifest, _ := initThenRun(t, starter.Request{Map: inputtest.Path(t, "osm/krems.osm.gz")})
	sizes := regexp.MustCompile(`\d+ (electric cars|kerbside posts|fast hubs)`).FindAllString(string(page), -1)
	for _, size := range sizes {
		if !strings.Contains(manifest, " "+size) {
			t.Errorf("the manifest does not assume %s:\n%s", size, manifest)
		}
	}
	// The manifest's paths are relative to a folder like this one.
	report, quotes := reportOf(t, save(t, t.TempDir(), "krems.yaml", []byte(manifest))), regexp.MustCompile(`(?m)^> (.+)$`).FindAllSubmatch(page, -1)
	for _, quote := range quotes {
		if !strings.Contains(html.UnescapeString(report), string(quote[1])) {
			t.Errorf("the report does not say %s", quote[1])
		}
	}
	if len(sizes) == 0 || len(quotes) == 0 {
		t.Error("the page quotes nothing")
	}
}

func TestTheReadmesFirstCommandShowsATown(t *testing.T) {
	page, err := os.ReadFile("../../README.md")
	inputtest.Must(t, err)
	report := reportOf(t, "../../"+string(regexp.MustCompile(`chargesim run (\S+)`).FindSubmatch(page)[1]))
	for text, want := range map[string]bool{"% at home": true, ">Wednesday<": true, `class="slider"`: true, `class="alerts"`: false} {
		if strings.Contains(report, text) != want {
			t.Errorf("that the report has %s is not %v", text, want)
		}
	}
}

func reportOf(t *testing.T, manifest string) string {
	t.Helper()
	out := t.TempDir()
	_, err := local.RunFile(t.Context(), manifest, local.Options{Out: out})
	inputtest.Must(t, err)
	report, err := os.ReadFile(filepath.Join(out, "report.html"))
	inputtest.Must(t, err)
	return string(report)
}

// TestTheWalkthroughGivesItsAnswer runs the page's Sweep, and checks each further axis that the page offers.
func TestTheWalkthroughGivesItsAnswer(t *testing.T) {
	page, err := os.ReadFile("../../docs/walkthrough.md")
	inputtest.Must(t, err)
	sweep := regexp.MustCompile("(?s)```yaml\n(.*?)```").FindSubmatch(page)[1]
	folder := t.TempDir()
	save(t, folder, "krems.osm.gz", inputtest.File(t, "osm/krems.osm.gz"))
	outcomes, err := local.RunFile(t.Context(), save(t, folder, "posts.yaml", sweep), local.Options{})
	inputtest.Must(t, err)
	var printed strings.Builder
	inputtest.Must(t, results.PrintSweep(&printed, outcomes[0].Sweep))
	if answer := regexp.MustCompile(`best +posts=\d+\n`).Find(page); answer == nil || !strings.Contains(printed.String(), string(answer)) {
		t.Errorf("the page says %q, and the Sweep prints\n%s", answer, &printed)
	}
	summary := outcomes[0].Summary
	for _, posts := range []string{"60", "70", "90"} {
		mean, halfWidth := summary.Estimate(slices.Index(summary.Axes[0].Labels, posts), "driversServedShare").Numbers()
		if figure := fmt.Sprintf("%.1f%% ± %.1f", 100*mean, 100*halfWidth); !strings.Contains(string(page), figure) {
			t.Errorf("the page does not say that %s posts serve %s", posts, figure)
		}
	}
	if summary.Alerts != nil {
		t.Errorf("the answer comes with the alerts %q", summary.Alerts)
	}
	for _, axis := range regexp.MustCompile("`({name: \\w+, path: .*?})`").FindAllSubmatch(page, -1) {
		wider := strings.Replace(string(sweep), "  axes:\n", "  axes:\n    - "+string(axis[1])+"\n", 1)
		jobs, err := local.Open(save(t, folder, "wider.yaml", []byte(wider)), local.Options{})
		inputtest.Must(t, err)
		_, err = jobs[0].Validate(t.Context())
		inputtest.Must(t, err)
	}
}

func TestTheWalkthroughFindsTheNextSites(t *testing.T) {
	page, err := os.ReadFile("../../docs/walkthrough.md")
	inputtest.Must(t, err)
	section := regexp.MustCompile("(?s)## 6.*?```yaml\n(.*?)```.*?```text\n(.*?)```").FindSubmatch(page)
	folder := t.TempDir()
	save(t, folder, "krems.osm.gz", inputtest.File(t, "osm/krems.osm.gz"))
	outcomes, err := local.RunFile(t.Context(), save(t, folder, "next.yaml", section[1]), local.Options{Out: filepath.Join(folder, "next")})
	inputtest.Must(t, err)
	var printed strings.Builder
	inputtest.Must(t, outcomes[0].PrintSweep(&printed))
	if !strings.Contains(printed.String(), string(section[2])) {
		t.Errorf("the page says\n%s\nand the search prints\n%s", section[2], &printed)
	}
	if alerts := outcomes[0].Summary.Alerts; alerts != nil {
		t.Errorf("the winner comes with the alerts %q", alerts)
	}
	if !strings.Contains(reportOf(t, filepath.Join(folder, "next", "best.yaml")), "new-post-1") {
		t.Error("the report of best.yaml has no new post")
	}
}
