package prepare

import (
	"container/list"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"sync"

	"chargesim.dev/chargesim/api/limits"
)

// cache is a least-recently-used cache of prepared values, bounded in entries and in estimated bytes.
type cache struct {
	mostEntries, mostBytes int

	mutex   sync.Mutex
	entries map[string]*list.Element
	// recent holds each *cacheEntry, the most recently used first.
	recent     list.List
	bytes      int
	generation uint64
}

// cacheEntry is one prepared value. The cache's mutex guards its generation, which is that of the newest job to use it,
// and its bytes.
type cacheEntry struct {
	key        string
	generation uint64
	bytes      int
	// busy is a lock that a cancelled caller can stop waiting for. It is held while value is read or built, so that
	// concurrent callers build the value once.
	busy  chan struct{}
	value any
}

func newCache() *cache {
	return &cache{mostEntries: limits.PreparedPieces, mostBytes: limits.PreparedBytes, entries: map[string]*list.Element{}}
}

// keyOf returns a cache key. The parts must include everything that the value depends on, and must encode as JSON.
func keyOf(kind string, parts ...any) string {
	hash := sha256.New()
	if err := json.NewEncoder(hash).Encode(parts); err != nil {
		panic(err)
	}
	return kind + "-" + hex.EncodeToString(hash.Sum(nil))
}

// cached returns the value under a key. On a miss it calls build, which also estimates the value's size in bytes.
// Errors are not cached.
func cached[T any](j *job, key string, build func() (value T, bytes int, err error)) (T, error) {
	var none T
	p := j.cache.use(key, j.generation)
	select {
	case p.busy <- struct{}{}:
		defer func() { <-p.busy }()
	case <-j.ctx.Done():
		return none, j.ctx.Err()
	}
	if value, built := p.value.(T); built {
		return value, nil
	}
	value, bytes, err := build()
	if err != nil {
		return none, err
	}
	p.value = value
	j.cache.setSize(p, bytes)
	return value, nil
}

func (c *cache) nextGeneration() uint64 {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.generation++
	return c.generation
}

// use returns the entry under a key, which it adds if need be, and marks it as the most recently used.
func (c *cache) use(key string, generation uint64) *cacheEntry {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	element := c.entries[key]
	if element == nil {
		element = c.recent.PushFront(&cacheEntry{key: key, busy: make(chan struct{}, 1)})
		c.entries[key] = element
	}
	c.recent.MoveToFront(element)
	p := element.Value.(*cacheEntry)
	p.generation = max(p.generation, generation)
	return p
}

// setSize records the size of a newly built entry, unless the entry has been evicted meanwhile.
func (c *cache) setSize(p *cacheEntry, bytes int) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if element := c.entries[p.key]; element != nil && element.Value == p {
		p.bytes = bytes
		c.bytes += bytes
	}
}

// evict drops the least recently used entries until the cache is within its bounds. It is called when a job ends, and
// stops at an entry used by that job's generation or a later one. Otherwise a city that is larger than the bounds would
// be built anew for every trial.
func (c *cache) evict(generation uint64) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	for len(c.entries) > c.mostEntries || c.bytes > c.mostBytes {
		oldest := c.recent.Back().Value.(*cacheEntry)
		if oldest.generation >= generation {
			return
		}
		c.recent.Remove(c.recent.Back())
		delete(c.entries, oldest.key)
		c.bytes -= oldest.bytes
	}
}
