package findings

import (
	"slices"
	"testing"
)

func TestFindingsAreCountedInTheOrderInWhichTheyFirstCameUp(t *testing.T) {
	var f Findings
	f.Note("speeds are in %s", "km/h")
	f.Drop("closed", 0)
	f.DropAt("unreadable", "line 12")
	f.Drop("off the map", 3)
	f.DropAt("unreadable", "line 40")
	f.Drop("off the map", 4)
	f.Note("speeds are in km/h")
	f.Note("%d%% have no name", 5)
	want := []string{"dropped as unreadable: 2 (first: line 12)", "dropped as off the map: 7", "speeds are in km/h", "5% have no name"}
	if got := f.Lines(); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestACloneAndItsOriginalChangeApart(t *testing.T) {
	original := Findings{Dropped: []Count{{Reason: "closed", Count: 1}}, Notes: make([]string, 0, 2)}
	clone := original.Clone()
	clone.Drop("closed", 5)
	clone.Note("of the clone")
	original.Note("of the original")
	if got := append(original.Lines(), clone.Lines()...); !slices.Equal(got, []string{"dropped as closed: 1", "of the original", "dropped as closed: 6", "of the clone"}) {
		t.Errorf("the two have %q", got)
	}
}
