package corpus

import (
	"context"
	"crypto/sha256"
	"fmt"
	"maps"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"
	"sigs.k8s.io/yaml"

	"chargesim.dev/chargesim/workers/metrics"
)

// Table is the digests that one version of the engine gives, by Manifest.Key.
type Table struct {
	Engine  string
	Digests map[string]string
}

// Key is the manifest's name and a hash of its content, so that an edit does not look like a changed result.
// Comments and layout do not count.
func (m Manifest) Key() string {
	content, _ := yaml.YAMLToJSON(m.Text) // Running it reports what is wrong.
	sum := sha256.Sum256(content)
	return fmt.Sprintf("%s@%x", m.Name, sum[:4])
}

// Tabulate runs each distinct manifest. A Sweep among the Examples runs whole, and any other its first trial.
func Tabulate(ctx context.Context, manifests []Manifest) (Table, error) {
	byKey := map[string]Manifest{}
	for _, m := range manifests {
		byKey[m.Key()] = m
	}
	keys, digests := slices.Sorted(maps.Keys(byKey)), make([]string, len(byKey))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, key := range keys {
		group.Go(func() (err error) {
			if digests[i], err = byKey[key].Digest(ctx, IsExample(key)); err != nil {
				return fmt.Errorf("%s: %w", key, err)
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return Table{}, err
	}
	table := Table{metrics.EngineVersion, map[string]string{}}
	for i, key := range keys {
		table.Digests[key] = digests[i]
	}
	return table, nil
}

// Encode returns a line with the engine version, and then a line for each digest.
func (t Table) Encode() []byte {
	text := fmt.Appendf(nil, "engine %s\n", t.Engine)
	for _, key := range slices.Sorted(maps.Keys(t.Digests)) {
		text = fmt.Appendf(text, "%s %s\n", key, t.Digests[key])
	}
	return text
}

// DecodeTable reads what Encode wrote.
func DecodeTable(text []byte) (Table, error) {
	table := Table{Digests: map[string]string{}}
	for line := range strings.Lines(string(text)) {
		switch words := strings.Fields(line); {
		case len(words) != 2, (table.Engine == "") != (words[0] == "engine"), table.Digests[words[0]] != "":
			return Table{}, fmt.Errorf("the table of digests has the stray line %q", line)
		case table.Engine == "":
			table.Engine = words[1]
		default:
			table.Digests[words[0]] = words[1]
		}
	}
	return table, nil
}
