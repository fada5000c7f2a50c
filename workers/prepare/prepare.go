// Package prepare turns a validated model into a city.City: it reads the input files, builds the road graph and its
// routers, and places the stations. Each intermediate result is cached under a hash of its inputs, so the trials of a
// sweep share whatever they have in common.
package prepare

import (
	"context"
	"fmt"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/internal/wallclock"
)

// Opener returns the bytes of an input file. An error that the user must fix is an invalid.Error; any other error may
// be temporary.
type Opener func(ctx context.Context, source v1alpha1.Source) ([]byte, error)

// Store shares prepared maps between processes. Keys consist of letters, digits and hyphens.
// It only saves time: when it fails, or returns a damaged entry, the map is prepared again.
type Store interface {
	Get(ctx context.Context, key string) (data []byte, found bool, err error)
	Put(ctx context.Context, key string, data []byte) error
}

// Preparer makes cities. It is safe for concurrent use. It reads each source once, so it does not see
// later changes to a file.
type Preparer struct {
	open  Opener
	store Store
	cache *cache
}

// New returns a Preparer. The store may be nil.
func New(open Opener, store Store) *Preparer {
	return &Preparer{open: open, store: store, cache: newCache()}
}

// job holds the state of one call to City or Inputs.
type job struct {
	*Preparer
	ctx  context.Context
	spec *v1alpha1.Model
	// generation numbers the calls in the order in which they began. The cache marks each entry with it.
	generation uint64
	hashes     map[*v1alpha1.Source]string
	filters    map[*v1alpha1.Source]*v1alpha1.RowFilter
	roads      *roadMap
	city       city.City
	// run is the span of the run on the city's clocks.
	run wallclock.Run

	// logs has a log for each entry in spec.sessions. mapless is set if the model has no map; spec.Map then
	// holds a placeholder grid.
	logs    []*sessionLog
	mapless bool
}

func (p *Preparer) begin(ctx context.Context, spec *v1alpha1.Model) *job {
	return &job{
		Preparer: p, ctx: ctx, spec: spec, generation: p.cache.nextGeneration(),
		hashes: map[*v1alpha1.Source]string{}, filters: map[*v1alpha1.Source]*v1alpha1.RowFilter{},
	}
}

// City resolves a validated model. The caller must not change the result, whose parts are shared.
func (p *Preparer) City(ctx context.Context, spec *v1alpha1.Model) (*city.City, error) {
	j := p.begin(ctx, spec.WithDefaults())
	defer p.cache.evict(j.generation)
	// Routers come last because they are slow, and a mistake elsewhere should show at once.
	for _, step := range []func() error{
		j.loadZone, j.hashInputs, j.applyFilters, j.readLogs, j.setCalendar, j.readMap, j.divideDistricts, j.placeStations, j.enlargeStations, j.resolveLogs, j.resolveModels,
		j.resolveSites, j.checkBatteries, j.resolveDistrictLimits, j.resolveDemand, j.resolveBuses,
		j.resolveTravel, j.resolveRates, j.resolveFeeder, j.resolveObserved, j.buildRouters,
	} {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if err := step(); err != nil {
			return nil, err
		}
	}
	return new(j.city), nil
}

// Inputs returns the hashes of a model's files, and checks those that the model states.
func (p *Preparer) Inputs(ctx context.Context, spec *v1alpha1.Model) ([]city.Input, error) {
	j := p.begin(ctx, spec)
	defer p.cache.evict(j.generation)
	if err := j.hashInputs(); err != nil {
		return nil, err
	}
	return j.city.Inputs, nil
}

// warn adds warnings about one field.
func (j *job) warn(field string, notes ...string) {
	for _, note := range notes {
		j.city.Warnings = append(j.city.Warnings, field+": "+note)
	}
}

// item returns the path of an entry in a list.
func item(list string, index int) string { return fmt.Sprintf("%s[%d]", list, index) }
