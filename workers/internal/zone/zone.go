// Package zone loads time zones from a copy of the IANA database in the binary. The standard library prefers the
// machine's own copy, even with time/tzdata, and two machines may then disagree about a change of the clocks.
package zone

import (
	"archive/zip"
	_ "embed"
	"fmt"
	"io/fs"
	"path"
	"strings"
	"sync"
	"time"
)

// database is lib/time/zoneinfo.zip of Go 1.26, whose data is in the public domain. A newer one may change results.
//
//go:embed zoneinfo.zip
var database string

var archive = sync.OnceValues(func() (*zip.Reader, error) {
	return zip.NewReader(strings.NewReader(database), int64(len(database)))
})

// Load returns the zone with an IANA name, such as Europe/Berlin or UTC.
func Load(name string) (*time.Location, error) {
	zones, err := archive()
	if err != nil {
		return nil, err
	}
	if data, err := fs.ReadFile(zones, name); err == nil {
		return time.LoadLocationFromTZData(name, data)
	}
	city := path.Base(strings.ReplaceAll(strings.TrimSpace(name), " ", "_"))
	for _, file := range zones.File {
		if strings.EqualFold(path.Base(file.Name), city) {
			return nil, fmt.Errorf("%.63q is not a time zone: did you mean %s?", name, file.Name)
		}
	}
	return nil, fmt.Errorf("%.63q is not a time zone: give an IANA name, such as Europe/Berlin, America/Los_Angeles or UTC", name)
}
