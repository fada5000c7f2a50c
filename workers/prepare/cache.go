package prepare

import (
	"container/list"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"sync"

	"chargesim.dev/chargesim/api/limits"
)

// cache keeps the pieces most recently used.
type cache struct {
	mostPieces, mostBytes int

	mutex  sync.Mutex
	pieces map[string]*list.Element
	// recent holds each *piece, the last used first.
	recent list.List
	bytes  int
	turn   uint64
}

// piece is one prepared value. Its turn and bytes belong to the cache's mutex.
type piece struct {
	key   string
	turn  uint64
	bytes int
	// busy is held while value is read or built, so that callers who want the same piece build it once.
	busy  chan struct{}
	value any
}

func newCache() *cache {
	return &cache{mostPieces: limits.PreparedPieces, mostBytes: limits.PreparedBytes, pieces: map[string]*list.Element{}}
}

// keyOf names a piece by everything that it depends on. The parts are plain data.
func keyOf(kind string, parts ...any) string {
	hash := sha256.New()
	if err := json.NewEncoder(hash).Encode(parts); err != nil {
		panic(err)
	}
	return kind + "-" + hex.EncodeToString(hash.Sum(nil))
}

// remember returns the piece with a key, and builds it if need be. Errors are not kept.
func remember[T any](j *job, key string, build func() (value T, bytes int, err error)) (T, error) {
	var none T
	p := j.cache.use(key, j.turn)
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
	j.cache.weigh(p, bytes)
	return value, nil
}

func (c *cache) nextTurn() uint64 {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.turn++
	return c.turn
}

func (c *cache) use(key string, turn uint64) *piece {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	element := c.pieces[key]
	if element == nil {
		element = c.recent.PushFront(&piece{key: key, busy: make(chan struct{}, 1)})
		c.pieces[key] = element
	}
	c.recent.MoveToFront(element)
	p := element.Value.(*piece)
	p.turn = max(p.turn, turn)
	return p
}

func (c *cache) weigh(p *piece, bytes int) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if element := c.pieces[p.key]; element != nil && element.Value == p {
		p.bytes = bytes
		c.bytes += bytes
	}
}

// trim drops the oldest pieces beyond the bounds. It spares those used since a turn, or a city that
// is larger than the bounds would be built anew for every trial.
func (c *cache) trim(turn uint64) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	for len(c.pieces) > c.mostPieces || c.bytes > c.mostBytes {
		oldest := c.recent.Back().Value.(*piece)
		if oldest.turn >= turn {
			return
		}
		c.recent.Remove(c.recent.Back())
		delete(c.pieces, oldest.key)
		c.bytes -= oldest.bytes
	}
}
