package replay_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/replay"
	"chargesim.dev/chargesim/workers/internal/scenariotest"
)

// january has a session from 10:00 to 12:00 on each of the first days of January 2024, which began on a Monday. A
// session's kWh are its day of the month.
func january(t *testing.T, days int, run, entry string) scenariotest.Scenario {
	var log strings.Builder
	for day := 1; day <= days; day++ {
		fmt.Fprintf(&log, "2024-01-%02d 10:00,2024-01-%02[1]d 12:00,%[1]d\n", day)
	}
	return scenariotest.New(t, run).Plus("sessions: [{name: log, from: {file: log.csv}, "+entry+"}]").File("log.csv", "start,end,kWh\n"+log.String())
}

func streamOf(s scenariotest.Scenario) (*replay.Stream, error) {
	spec, c := s.Prepare()
	return replay.New(spec, 0, c)
}

func sessionsOf(t *testing.T, s scenariotest.Scenario) []demand.Session {
	t.Helper()
	stream, err := streamOf(s)
	if err != nil {
		t.Fatal(err)
	}
	return stream.Sessions
}

func dayOfMonth(s demand.Session) int { return int(s.Energy / units.KilowattHour) }

// The run starts with the session of the 3rd, and ends as the session of the 5th would start.
func TestAReplayHasTheSessionsThatStartWithinTheRun(t *testing.T) {
	stream, err := streamOf(january(t, 9, "duration: 2d\nstartDate: '2024-01-03'\nstartTime: '10:00'", "mode: Replay"))
	if err != nil {
		t.Fatal(err)
	}
	var source fleet.Source
	for driver := range int64(2) {
		v, ok := stream.Next(&source)
		starts := units.Time(driver) * units.Day
		if !ok || v.Driver != driver || v.Requested != starts || source.Time != starts || v.Leaves != starts+2*units.Hour ||
			v.Target != units.Energy(3+driver)*units.KilowattHour || v.Station != 0 || !v.Pinned || !v.Parked {
			t.Errorf("driver %d is %+v", driver, v)
		}
	}
	if v, ok := stream.Next(&source); ok {
		t.Errorf("a third driver comes: %+v", v)
	}
}

func TestResamplingDrawsWholeDaysOfTheSameWeekday(t *testing.T) {
	for name, c := range map[string]struct {
		days        int
		entry       string
		first, last int
	}{
		"the file's first and last days may be incomplete": {16, "", 2, 15},
		"days that the manifest names are complete":        {16, ", firstDay: '2024-01-03', lastDay: '2024-01-13'", 3, 13},
		"a log of one week keeps every day":                {7, "", 1, 7},
		"a log of eight days can spare only its first":     {8, "", 2, 8},
	} {
		// The run starts on a Thursday at 06:00, so each session starts 4 h into a day of the run.
		sessions := sessionsOf(t, january(t, c.days, "duration: 140d\nstartDate: '2024-01-04'\nstartTime: '06:00'", "mode: Resample"+c.entry))
		drawn := map[int]bool{}
		for day, s := range sessions {
			logged := dayOfMonth(s)
			if drawn[logged] = true; s.Start != units.Time(day)*units.Day+4*units.Hour || s.Stay != 2*units.Hour || logged%7 != (4+day)%7 || logged < c.first || logged > c.last {
				t.Fatalf("%s: day %d has %+v", name, day, s)
			}
		}
		if len(sessions) != 140 || len(drawn) != c.last-c.first+1 {
			t.Errorf("%s: %d sessions come from the days %v", name, len(sessions), drawn)
		}
	}
}

func TestResamplingLeavesOutWhatIsBeforeOrAfterTheRun(t *testing.T) {
	for run, want := range map[string]int{"duration: 2d\nstartTime: '10:00'": 2, "duration: 2d\nstartTime: '10:01'": 2, "duration: 47h\nstartTime: '11:00'": 1} {
		if got := sessionsOf(t, january(t, 16, run, "mode: Resample")); len(got) != want {
			t.Errorf("%q has %d sessions, want %d", run, len(got), want)
		}
	}
}

func TestAHigherScaleAddsSessionsToALowerScale(t *testing.T) {
	var lower []demand.Session
	for _, percent := range []int{30, 100, 150, 300} {
		sessions, moved := sessionsOf(t, january(t, 16, "duration: 400d", fmt.Sprintf("mode: Resample, scale: %d%%", percent))), 0
		// A part of a layer is binomial, with a deviation of at most 10 sessions in 400 days.
		if off := len(sessions) - 4*percent; max(off, -off) > 30 || percent%100 == 0 && off != 0 {
			t.Errorf("%d%% gives %d sessions in 400 days", percent, len(sessions))
		}
		for i, s := range sessions {
			shift := s.Start%units.Day - 10*units.Hour
			if shift != 0 {
				moved++
			}
			if max(shift, -shift) > 5*units.Minute || i > 0 && s.Start < sessions[i-1].Start {
				t.Fatalf("at %d%%, session %d is %+v", percent, i, s)
			}
		}
		if want := max(len(sessions)-400, 0); moved != want {
			t.Errorf("at %d%%, %d sessions are moved, want the %d beyond the first layer", percent, moved, want)
		}
		for _, s := range lower {
			if !slices.Contains(sessions, s) {
				t.Fatalf("%d%% lacks %+v", percent, s)
			}
		}
		lower = sessions
	}
}

func TestResamplingRefusesWhatItCannotDo(t *testing.T) {
	for words, s := range map[string]scenariotest.Scenario{
		"spec.sessions[0].mode: Resample needs a log of a week or more, but this one covers 6 days": january(t, 6, "duration: 1d", "mode: Resample"),
		"spec.sessions[0].scale: gives about":                                                       january(t, 7, "duration: 4000d", "mode: Resample, scale: 900000%"),
	} {
		if _, err := streamOf(s); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("the error is %v, want %q", err, words)
		}
	}
}
