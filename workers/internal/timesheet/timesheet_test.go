package timesheet

import (
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
)

func TestEachActivityGetsTheTimeUntilTheNext(t *testing.T) {
	s := Sheet{Since: 100}
	s.Begin(Driving, 105)
	s.Begin(Queueing, 125)
	s.Begin(Driving, 165) // The driver gives up, and tries another station.
	s.Begin(PluggedIn, 175)
	s.Begin(Waiting, 475)
	if want := (Sheet{Spent: [Activities]units.Time{Waiting: 5, Driving: 20 + 10, Queueing: 40, PluggedIn: 300}, Since: 475}); s != want {
		t.Errorf("the sheet is %+v, want %+v", s, want)
	}
}

// The request lasts 20 ms. A sheet that took the step back off its driving would also add up to 20, and hide the mistake.
func TestAStepBackInTimeUnbalancesTheSheet(t *testing.T) {
	var s Sheet
	s.Begin(Driving, 10)
	s.Begin(Queueing, 7)
	s.Begin(Waiting, 20)
	if want := [Activities]units.Time{Waiting: 10, Queueing: 13}; s.Spent != want {
		t.Errorf("the time spent is %v, want %v", s.Spent, want)
	}
}

func TestTheStageNeverFalls(t *testing.T) {
	var s Sheet
	for _, step := range [][2]Stage{{Admitted, Admitted}, {Served, Served}, {Admitted, Served}} {
		if s.Reach(step[0]); s.Stage != step[1] {
			t.Errorf("after reaching %d the stage is %d, want %d", step[0], s.Stage, step[1])
		}
	}
}

func TestASheetReadsBackAsItWasWritten(t *testing.T) {
	written := Sheet{Spent: [Activities]units.Time{1, 2, 3, units.Day}, Since: 2 * units.Day, Activity: Queueing, Stage: Admitted, Got: units.KilowattHour}
	writer := engine.Writer(nil)
	written.Code(writer, units.Hour)
	var read Sheet
	reader := engine.Reader(writer.Bytes())
	if read.Code(reader, units.Hour); read != written || reader.Err() != nil || len(reader.Bytes()) > 0 {
		t.Errorf("%+v reads back as %+v, with error %v and %d bytes left", written, read, reader.Err(), len(reader.Bytes()))
	}
}
