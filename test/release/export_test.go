package release_test

import (
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"chargesim.dev/chargesim/internal/export"
	"chargesim.dev/chargesim/workers/pod"
)

// An export replaces only the files that its record lists, so each case ends otherwise if the record is misread.
func TestAnExportKnowsTheFolderThatAReleaseExported(t *testing.T) {
	forEach(t, releasesSince(t, "0.2.0"), func(t *testing.T, r release) {
		broker, _ := r.restoredNATS(t)
		access, err := broker.Access(namespace)
		check(t, err)
		for _, c := range []struct {
			name, edited, otherOwner, want string
		}{
			{name: "the same run"},
			{name: "an edited file", edited: "stations.csv", want: "stations.csv, which has changed since it was exported"},
			{name: "another run", otherOwner: "default/scenario/another", want: `holds the export of "default/scenario/garage"`},
		} {
			t.Run(c.name, func(t *testing.T) {
				order, mounts := decoded[pod.Order](t, read(t, r, "export/order.json")), t.TempDir()
				volume := filepath.Join(mounts, export.DestinationMount)
				check(t, os.CopyFS(volume, r.folder(t, "export/volume")))
				folder := filepath.Join(volume, order.Name)
				if c.edited != "" {
					check(t, os.WriteFile(filepath.Join(folder, c.edited), []byte("edited"), 0o600))
				}
				if c.otherOwner != "" {
					order.Export.Owner = c.otherOwner
				}
				check(t, os.Remove(filepath.Join(folder, "summary.csv"))) // Only an export that does its work brings this back.

				err := pod.Worker{Order: order, Access: access, Inputs: mounts, Patience: patience, Log: slog.New(slog.DiscardHandler)}.Run(t.Context())
				if c.want == "" {
					check(t, err)
					expectSameResults(t, r.folder(t, "export/volume/"+order.Name), os.DirFS(folder), r.provenance(t, order.Name).Digest)
				} else if err == nil || !strings.Contains(err.Error(), c.want) {
					t.Errorf("got %v, want %q", err, c.want)
				}
			})
		}
	})
}
