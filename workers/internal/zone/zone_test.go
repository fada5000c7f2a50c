package zone

import (
	"testing"
	"time"

	"chargesim.dev/chargesim/workers/input/inputtest"
)

func TestZonesFollowSummerTime(t *testing.T) {
	for name, want := range map[string][2]int{"Europe/Berlin": {1, 2}, "America/Los_Angeles": {-8, -7}, "Australia/Sydney": {11, 10}, "UTC": {}} {
		location, err := Load(name)
		inputtest.Must(t, err)
		for i, month := range []time.Month{time.January, time.July} {
			if _, offset := time.Date(2040, month, 1, 0, 0, 0, 0, location).Zone(); offset != want[i]*3600 {
				t.Errorf("%s is %d s from UTC in %s", name, offset, month)
			}
		}
	}
}

func TestOtherNamesAreRefused(t *testing.T) {
	for name, want := range map[string]string{
		"": "give an IANA name", "Local": "give an IANA name", "Europe": "give an IANA name", "+01:00": "give an IANA name",
		"europe/berlin": "did you mean Europe/Berlin?", "Los Angeles": "did you mean America/Los_Angeles?",
	} {
		_, err := Load(name)
		inputtest.Refused(t, err, want)
	}
}
