package planfile

import (
	"cmp"
	"strings"

	"chargesim.dev/chargesim/api/limits"
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/input/crs"
	"chargesim.dev/chargesim/workers/internal/demand"
)

// step is an activity or a leg of a plan.
type step struct {
	line int
	// mode is empty for an activity. A stage is an activity that only joins two legs of one journey.
	mode  string
	stage bool
	kind  demand.Place
	// link is an activity's link, or the link on which a leg's route starts.
	link, endLink string
	position      crs.Position
	positioned    bool
	// start is an activity's start_time or a leg's dep_time, and lasts its duration or trav_time.
	start, end, lasts units.Time
}

// population reads plans_v4.dtd, population_v5.dtd and population_v6.dtd.
type population struct {
	*reader
	system crs.System
	// plan is the selected plan of the person being read.
	plan []step
}

func (r *reader) readMATSim() {
	p := population{reader: r}
	for element := range r.x.Children() {
		switch element {
		case "attributes":
			p.readSystem()
		case "person":
			p.readPerson()
		}
	}
}

func (p *population) readSystem() {
	for range p.x.Children() {
		if p.x.Text("name") != "coordinateReferenceSystem" {
			continue
		}
		if p.system = crs.Parse(p.x.Content()); p.system.Kind == crs.Unknown {
			p.system.Kind = crs.Metres
			p.Note("coordinates are taken as the map's metres, since the projection %.80q is not one that chargesim knows", p.system.Name)
		}
	}
}

// readPerson takes the last plan marked as selected, or else the first, as MATSim does.
func (p *population) readPerson() {
	line, plans := p.x.Line, 0
	p.People, p.plan = p.People+1, p.plan[:0]
	for element := range p.x.Children() {
		if element != "plan" {
			continue
		}
		if plans++; plans == 1 || p.x.Text("selected") == "yes" {
			p.readPlan()
		}
	}
	if plans > 1 {
		p.assume("people with several plans follow the selected one", line)
	}
	p.follow()
}

func (p *population) readPlan() {
	p.plan = p.plan[:0]
	for element := range p.x.Children() {
		switch element {
		case "act", "activity":
			p.plan = append(p.plan, p.readActivity())
		case "leg":
			p.plan = append(p.plan, p.readLeg())
		}
		if len(p.plan) > limits.PlanSteps {
			p.x.Fail("a plan has more than %d activities and legs: shorten it", limits.PlanSteps)
		}
	}
}

func (p *population) readActivity() step {
	x := p.x
	purpose := strings.ToLower(x.Text("type"))
	s := step{
		line: x.Line, stage: strings.HasSuffix(purpose, " interaction"), kind: kindOf(purpose), link: x.Name("link"),
		start: p.time("start_time"), end: p.time("end_time"), lasts: max(p.time("dur"), p.time("max_dur")),
	}
	if s.positioned = x.Text("x")+x.Text("y") != ""; s.positioned {
		s.position = crs.Position{X: x.Number("x"), Y: x.Number("y")}
	}
	return s
}

// kindOf classifies an activity's type as home, work or elsewhere. It accepts the abbreviations h and w, as in "h8",
// but not "hospital" or "walk".
func kindOf(purpose string) demand.Place {
	is := func(word string) bool {
		rest, short := strings.CutPrefix(purpose, word[:1])
		return strings.HasPrefix(purpose, word) || short && (rest == "" || rest[0] < 'a')
	}
	switch {
	case is("home"):
		return demand.Home
	case is("work"):
		return demand.Work
	}
	return demand.Elsewhere
}

func (p *population) readLeg() step {
	x := p.x
	s := step{line: x.Line, mode: cmp.Or(x.Name("mode"), "undefined"), start: p.time("dep_time"), lasts: p.time("trav_time")}
	for element := range x.Children() {
		if element != "route" {
			continue
		}
		s.link, s.endLink = x.Name("start_link"), x.Name("end_link")
		if s.lasts == unset {
			s.lasts = p.time("trav_time")
		}
	}
	return s
}
