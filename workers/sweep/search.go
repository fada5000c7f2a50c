package sweep

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"strconv"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/internal/siting"
)

// search is the state machine of a search for sites. Its trials come in batches, and each batch depends only on the
// records of the earlier batches. The search only compares means: the workers propose the layouts and simulate them.
type search struct {
	*searchRules
	plan *Plan
	// briefs has the instructions for each trial that is due, by trial index. The current batch starts at index
	// `batch`, and next has offered the trials below `issued`. `then` is called once the whole batch has succeeded.
	briefs        []siting.Brief
	batch, issued int
	then          func()
	// records is keyed by trial index, and may hold trials that are not due yet.
	records map[int]searchRecord
	counts  v1alpha1.TrialCounts

	tried []evaluation
	// best is nil until the first round has ended. stale counts the rounds since best last improved much.
	best       *evaluation
	stale      int
	rounds     []siting.Round
	exhaustive bool
	noStations bool

	// order has the winner's builds whose place in the order of building is settled. parts has the parts of the winner that
	// were simulated to settle it.
	order []siting.Build
	parts []evaluation

	before, after *siting.Finding
	finalists     []finalist
}

type searchRecord struct {
	Record
	reused bool
}

// evaluation is how well a layout did on the search's own seeds.
type evaluation struct {
	layout siting.Layout
	cost   int64
	// first is the index of its first trial.
	first int
	// violation is how far the layout is from meeting the constraints, or 0. A lower score is better.
	violation, score float64
}

func (v *evaluation) compare(other *evaluation) int {
	return cmp.Or(cmp.Compare(v.violation, other.violation), cmp.Compare(v.score, other.score), cmp.Compare(v.cost, other.cost))
}

func (p *Plan) newSearch() *search {
	s := &search{searchRules: p.search, plan: p, records: map[int]searchRecord{}}
	s.propose()
	return s
}

func (s *search) start(briefs []siting.Brief, then func()) {
	s.batch, s.then = len(s.briefs), then
	for _, brief := range briefs {
		brief.Version = siting.BriefVersion
		s.briefs = append(s.briefs, brief)
		s.counts.Total++
		s.count(len(s.briefs) - 1)
	}
}

func (s *search) count(index int) {
	record, ended := s.records[index]
	switch {
	case !ended:
	case record.Failure != "":
		s.counts.Failed++
	default:
		if s.counts.Succeeded++; record.reused {
			s.counts.Reused++
		}
	}
}

// add enters the record of a trial, and starts the next batch once the current batch has succeeded. A failed trial ends
// the search with its batch, since the fault would recur.
func (s *search) add(index int, record Record, reused bool) {
	if _, ended := s.records[index]; ended {
		return
	}
	if s.records[index] = (searchRecord{record, reused}); index >= len(s.briefs) {
		return
	}
	for s.count(index); s.counts.Succeeded == s.counts.Total && s.then != nil; {
		next := s.then
		s.then = nil
		next()
	}
}

func (s *search) pending(from int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for index := from; index < len(s.briefs); index++ {
			if _, ended := s.records[index]; !ended && !yield(index) {
				return
			}
		}
	}
}

func (s *search) next(limit int) (trials []int) {
	for index := range s.pending(s.issued) {
		if len(trials) == limit {
			break
		}
		trials, s.issued = append(trials, index), index+1
	}
	return trials
}

func (s *search) finding(index int) *siting.Finding {
	return cmp.Or(s.records[index].Finding, &siting.Finding{})
}

// room returns how many more layouts the budget of trials can evaluate, once `others` more trials are spent.
func (s *search) room(others int) int {
	return max(s.maxTrials-s.reserved()-len(s.briefs)-others, 0) / s.plan.firstReplications
}

// propose starts a round with trials that propose layouts. One trial learns from the city as it is. After the first round,
// a second trial learns from the best layout so far. A search that is exhausted, stale or out of trials tries to save
// money at each site, and then ends its rounds.
func (s *search) propose() {
	const patience, usualRounds, mostWanted, mostMarks = 4, 8, 8, 10_000
	// Each proposing trial has a seed of its own, after the seeds on which layouts are evaluated.
	brief := siting.Brief{Task: siting.Propose, Replication: s.plan.firstReplications + 2*len(s.rounds)}
	if s.best == nil {
		brief.Room = s.room(1) - 1
		brief.Wanted = min(max(brief.Room/3, 1), mostWanted)
		s.start([]siting.Brief{brief}, s.judge)
		return
	}
	kept := s.keptForOrder()
	room := s.room(2 + kept)
	if room == 0 || s.exhaustive || s.stale >= patience {
		if cheaper := s.untriedCheaper(s.room(kept)); len(cheaper) > 0 {
			s.start(judging(cheaper, 0, s.plan.firstReplications), s.choose)
		} else {
			s.settleOrder()
		}
		return
	}
	brief.Best, brief.Misses = &s.best.layout, s.best.violation > 0
	brief.Wanted = min(max((s.maxTrials-s.reserved())/s.plan.firstReplications/(2*usualRounds), 2), (room+1)/2, mostWanted)
	for _, v := range s.tried[max(len(s.tried)-mostMarks, 0):] {
		brief.Tried = append(brief.Tried, v.layout.Mark())
	}
	other := brief
	other.Layout, other.Replication = s.best.layout, brief.Replication+1
	s.start([]siting.Brief{brief, other}, s.judge)
}

func (s *search) triedMarks() map[uint64]bool {
	seen := map[uint64]bool{}
	for _, v := range s.tried {
		seen[v.layout.Mark()] = true
	}
	return seen
}

// untriedCheaper returns up to limit new layouts that differ from the best at one site, where they have nothing or a
// cheaper option. The location model is too rough to be sure that none of them does as well.
func (s *search) untriedCheaper(limit int) (layouts []siting.Layout) {
	seen, builds, options := s.triedMarks(), s.best.layout.Builds, s.spec.Siting.Options
	replace := func(site int, with ...siting.Build) {
		layout := siting.Layout{Builds: slices.Concat(builds[:site], with, builds[site+1:])}
		if len(layouts) < limit && len(layout.Builds) > 0 && !seen[layout.Mark()] {
			layouts = append(layouts, layout)
		}
	}
	for site, b := range builds {
		for i, option := range options {
			if option.Cost.Value() < options[b.Option()].Cost.Value() {
				replace(site, siting.NewBuild(b.Candidate(), i))
			}
		}
		replace(site)
	}
	return layouts
}

// judge simulates the proposals, all on the same seeds.
func (s *search) judge() {
	var layouts []siting.Layout
	seen, room := s.triedMarks(), s.room(s.keptForOrder())
	for index := s.batch; index < len(s.briefs); index++ {
		found := s.finding(index)
		if s.exhaustive, s.noStations = found.All, found.Bare; s.best == nil && !s.emptyLayoutMisleads() {
			layouts = append(layouts, siting.Layout{})
		}
		for _, layout := range found.Layouts {
			if !seen[layout.Mark()] && len(layouts) < room && s.allows(layout) {
				seen[layout.Mark()], layouts = true, append(layouts, layout)
			}
		}
	}
	if len(layouts) == 0 && s.best == nil {
		layouts = append(layouts, siting.Layout{})
	}
	s.start(judging(layouts, 0, s.plan.firstReplications), s.choose)
}

// emptyLayoutMisleads says that building nothing would win only because nobody is served, and so nobody waits.
func (s *search) emptyLayoutMisleads() bool { return s.noStations && !s.plan.objective.maximize }

// allows says whether a layout uses only the spec's options and fits its budget. It guards against a record that was
// made for another spec.
func (s *search) allows(layout siting.Layout) bool {
	return layout.Even == 0 && layout.EvenOption == 0 &&
		!slices.ContainsFunc(layout.Builds, func(b siting.Build) bool { return b < 0 || b.Option() >= len(s.spec.Siting.Options) }) &&
		layout.Cost(s.spec.Siting) <= s.spec.Siting.Budget.Value()
}

func judging(layouts []siting.Layout, first, replications int) (briefs []siting.Brief) {
	for _, layout := range layouts {
		for k := range replications {
			briefs = append(briefs, siting.Brief{Task: siting.Judge, Layout: layout, Replication: first + k})
		}
	}
	return briefs
}

// choose ends a round: it evaluates the round's layouts, keeps the best so far, and calls propose again.
func (s *search) choose() {
	const much = 0.002
	before := s.best
	for first := s.batch; first < len(s.briefs); first += s.plan.firstReplications {
		v := s.evaluate(first)
		if s.tried = append(s.tried, v); s.best == nil || v.compare(s.best) < 0 {
			s.best = &v
		}
	}
	if s.stale++; before == nil || s.best.violation < before.violation || before.score-s.best.score > much*math.Abs(s.best.score) ||
		s.best.score == before.score && s.best.cost < before.cost {
		s.stale = 0
	}
	round := siting.Round{Layouts: len(s.tried), Trials: len(s.briefs), Sites: len(s.best.layout.Builds), Cost: siting.Money(s.best.cost), Feasible: s.best.violation == 0}
	if score := s.best.score; !math.IsInf(score, 0) {
		if s.plan.objective.maximize {
			score = -score
		}
		round.Score = formatNumber(score)
	}
	s.rounds = append(s.rounds, round)
	s.propose()
}

// mean returns a metric's mean over the replications of a layout, which start at trial index first. It is NaN if no
// replication has the metric.
func (s *search) mean(first int, metric string) float64 {
	var sum, count float64
	for index := first; index < first+s.plan.firstReplications; index++ {
		if value := s.value(index, metric); !math.IsNaN(value) {
			sum, count = sum+value, count+1
		}
	}
	return sum / count
}

// value returns a metric of a trial, or NaN.
func (s *search) value(index int, metric string) float64 {
	record := s.records[index]
	if value, err := strconv.ParseFloat(record.Metrics[metric], 64); err == nil && !slices.Contains(record.Undefined, metric) {
		return value
	}
	return math.NaN()
}

// evaluate scores the layout whose replications start at trial index first. A metric without a value counts as a large
// violation, so that it can neither win nor meet a constraint.
func (s *search) evaluate(first int) evaluation {
	const noValue = 1e6
	o, layout := s.plan.objective, s.briefs[first].Layout
	v := evaluation{layout: layout, first: first, cost: layout.Cost(s.spec.Siting), score: s.mean(first, o.name)}
	switch {
	case o.name == costObjective:
		v.score = float64(v.cost) / 1e6
	case math.IsNaN(v.score):
		v.score, v.violation = math.Inf(1), noValue
	case o.maximize:
		v.score = -v.score
	}
	for _, c := range o.constraints {
		mean := s.mean(first, c.metric)
		if bound := min(max(mean, c.low), c.high); math.IsNaN(mean) {
			v.violation += noValue
		} else {
			v.violation += math.Abs(mean-bound) / cmp.Or(math.Abs(bound), 1)
		}
	}
	return v
}

func (s *search) status() *v1alpha1.SitingStatus {
	if len(s.rounds) == 0 {
		return &v1alpha1.SitingStatus{}
	}
	return sitingStatus(s.rounds)
}

func sitingStatus(rounds []siting.Round) *v1alpha1.SitingStatus {
	last := rounds[len(rounds)-1]
	return &v1alpha1.SitingStatus{Rounds: int32(len(rounds)), Layouts: int32(last.Layouts), Sites: int32(last.Sites), Cost: last.Cost, Score: last.Score}
}
