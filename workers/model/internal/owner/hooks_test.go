package owner_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
	"chargesim.dev/chargesim/workers/fleet"
	"chargesim.dev/chargesim/workers/internal/scenariotest"
	"chargesim.dev/chargesim/workers/model/internal/accounting"
	"chargesim.dev/chargesim/workers/model/internal/owner"
	"chargesim.dev/chargesim/workers/selection"
	"chargesim.dev/chargesim/workers/station"
)

func with(hooks owner.Hooks) owner.Scheme {
	return func(*owner.Wiring) (*owner.Hooks, error) { return &hooks, nil }
}

func TestTheHooksOfARequestAreCalledInOrder(t *testing.T) {
	var calls []string
	note := func(name string) bool {
		calls = append(calls, name)
		return false
	}
	run(t, scenariotest.OnRoad(t, "1h", first).Station("near", 2).Plus("selection: {policy: ShortestQueue}"), with(owner.Hooks{
		Steers: func(*owner.Port, *fleet.Fleet, int64, *fleet.Vehicle, *fleet.Leg) { note("steers") },
		Stays:  func(*owner.Port, *fleet.Fleet, int64, *fleet.Vehicle, *fleet.Leg) bool { return note("stays") },
		Drives: func(*owner.Port, *fleet.Vehicle, *fleet.Leg) { note("drives") },
		Route:  func(*owner.Port, *fleet.Visit, units.Time) bool { return note("route") },
		Offer: func(_ *owner.Port, _ *fleet.Visit, _ units.Time, candidates []selection.Candidate) []selection.Candidate {
			note("offer")
			return candidates
		},
		Inform: func(owner.Decision) bool { return note("inform") },
		Turns: func(_ *owner.Port, _ *fleet.Visit, towards *selection.Candidate) {
			note(fmt.Sprint("turns:", towards != nil))
		},
		Watch:  func(_ *owner.Port, _ int32, happened *station.Env) { note(fmt.Sprint("watch:", len(happened.Left))) },
		Return: func(*owner.Port, *fleet.Visit, units.Time) bool { return note("return") },
		Report: func(*accounting.Builder) { note("report") },
	}))
	// The leg after the stop resumes a trip, so it begins with no stay.
	want := "steers stays drives route offer inform turns:true watch:0 watch:1 turns:false return steers drives report"
	if got := strings.Join(calls, " "); got != want {
		t.Errorf("the calls are\n%s, want\n%s", got, want)
	}
}

func TestASchemeCanTakeOverTheDecision(t *testing.T) {
	furthest := with(owner.Hooks{Decide: func(d owner.Decision) { d.SetOff(&d.Candidates[len(d.Candidates)-1]) }})
	run(t, twoStations(t, "queueLimit: 1", first), furthest).ExpectStops("station arrivalSeconds", "far 900")
}

func TestAPlannedStopAllowsADetourOfTenKilometres(t *testing.T) {
	s := scenariotest.OnRoad(t, "2h", first).Station("near", 2).Station("within", 12).Station("beyond", 13)
	run(t, s, with(owner.Hooks{
		Steers: func(_ *owner.Port, _ *fleet.Fleet, _ int64, _ *fleet.Vehicle, leg *fleet.Leg) {
			leg.Intent.Planned = leg.Low
		},
		Decide: func(d owner.Decision) { d.SetOff(&d.Candidates[len(d.Candidates)-1]) },
	})).ExpectStops("station", "within")
}

func TestASchemeCanTakeOverTheStreams(t *testing.T) {
	var appeared int
	count := with(owner.Hooks{Appears: func(*owner.Port, *fleet.Visit) { appeared++ }})
	if run(t, scenariotest.New(t, crowd), count); appeared != 500 {
		t.Errorf("%d of 500 drivers appeared", appeared)
	}
	run(t, scenariotest.New(t, crowd), func(w *owner.Wiring) (*owner.Hooks, error) {
		w.TakeStreams()
		return nil, nil
	}).Expect(figures{"requests": 0})
}

// ticket is the body of a test's messages.
type ticket struct{ number int64 }

func (b *ticket) Code(c *engine.Coder) { engine.Int(c, &b.number) }

// clerk is a planner that numbers requests.
type clerk struct{ next int64 }

func (c *clerk) Start(*owner.Port) { c.next = 41 }
func (*clerk) Resume(*owner.Port)  {}

func (c *clerk) Close(_ *owner.Port, final *accounting.ShardState) {
	final.Notes.Warnings = append(final.Notes.Warnings, fmt.Sprint("the next ticket is ", c.next))
}

// A request goes to the planner, which sends it on to station 1 at once. That takes a control interval.
func TestASchemesMessagesCarryTheirBodiesToPlannersAndStations(t *testing.T) {
	var seen []string
	scheme := func(w *owner.Wiring) (*owner.Hooks, error) {
		toStation := owner.ToStation(w, "ticket", owner.Request, func(p *owner.Port, st *owner.Station, v *fleet.Visit, b *ticket) {
			seen = append(seen, fmt.Sprintf("ticket %d of driver %d at station %d at %d ms", b.number, v.Driver, st.ID, p.Now()))
			p.AskController(v, p.Now())
		})
		toClerk := owner.ToPlanner(owner.AddPlanner(w, func() *clerk { return &clerk{} }), "ask", owner.Request, func(c *clerk, p *owner.Port, v *fleet.Visit, _ *owner.Empty) {
			toStation.Send(p, 1, p.Now(), v, &ticket{c.next})
			c.next++
		})
		return &owner.Hooks{Route: func(p *owner.Port, v *fleet.Visit, at units.Time) bool {
			toClerk.Send(p, at, v, nil)
			return true
		}}, nil
	}
	run(t, twoStations(t, "queueLimit: 1", first, second), scheme).ExpectStops("arrivalSeconds", "725", "785").ExpectWarning("the next ticket is 43", true)
	if want := []string{"ticket 41 of driver 0 at station 1 at 605000 ms", "ticket 42 of driver 1 at station 1 at 665000 ms"}; !slices.Equal(seen, want) {
		t.Errorf("the station saw %q, want %q", seen, want)
	}
}

func TestTheBoardKeepsThePastThatASchemeAsksFor(t *testing.T) {
	var present []int32
	run(t, twoStations(t, "queueLimit: 1", first, "home 0 00:20, work 20"), func(w *owner.Wiring) (*owner.Hooks, error) {
		w.ReadBoard()
		w.KeepBulletins(units.Hour)
		return &owner.Hooks{Decide: func(d owner.Decision) {
			if d.Visit.Driver == 1 {
				present = []int32{d.PostedAt(0, 720*units.Second-1).Present, d.PostedAt(0, 720*units.Second).Present, d.Posted(0).Present}
			}
			d.SetOff(d.Choose())
		}}, nil
	})
	if !slices.Equal(present, []int32{0, 1, 1}) {
		t.Errorf("before the first arrival, at it and at 00:20, the board shows %v drivers", present)
	}
}

func TestEachPortHasScratchSpaceOfItsOwn(t *testing.T) {
	var one, other owner.Scratch[int]
	w, err := owner.Wire(scenariotest.New(t, crowd).World(), []owner.Scheme{func(w *owner.Wiring) (*owner.Hooks, error) {
		one, other = owner.NewScratch[int](w), owner.NewScratch[int](w)
		return nil, nil
	}})
	if err != nil {
		t.Fatal(err)
	}
	p, q := w.NewPort(nil, nil, 1), w.NewPort(nil, nil, 1)
	*one.Of(p) = 7
	if got := [3]int{*one.Of(p), *other.Of(p), *one.Of(q)}; got != [3]int{7, 0, 0} {
		t.Errorf("the spaces hold %v", got)
	}
}

func TestWireRefusesSchemesThatDoNotFit(t *testing.T) {
	decides, informs := with(owner.Hooks{Decide: func(owner.Decision) {}}), with(owner.Hooks{Inform: func(owner.Decision) bool { return true }})
	fails := func(*owner.Wiring) (*owner.Hooks, error) { return nil, errors.New("bad settings") }
	w := scenariotest.New(t, crowd).Plus("selection: {policy: Forecast}").World()
	for _, c := range []struct {
		schemes []owner.Scheme
		words   string
	}{
		{[]owner.Scheme{decides, informs}, ""},
		{[]owner.Scheme{decides, decides}, "two schemes"},
		{[]owner.Scheme{informs, decides, informs}, "two schemes"},
		{[]owner.Scheme{informs}, "no scheme keeps the promises of Forecast"},
		{[]owner.Scheme{decides, fails}, "bad settings"},
	} {
		if _, err := owner.Wire(w, c.schemes); (err == nil) != (c.words == "") || err != nil && !strings.Contains(err.Error(), c.words) {
			t.Errorf("the error is %v, want %q", err, c.words)
		}
	}
}
