package engine

// owners maps each owner to its shard, and to its index within that shard.
type owners struct {
	index, count int32
	// homes and positions hold the shard and the index of each owner that Config.Homes places. The remaining owners are
	// assigned round-robin.
	homes, positions []int32
	// placed lists the owners that Config.Homes puts on this shard, and next is the shard's first round-robin owner.
	placed []Owner
	next   Owner
	total  int
}

func newOwners(total, index, count int, homes []int32) owners {
	o := owners{index: int32(index), count: int32(count), homes: homes, positions: make([]int32, len(homes))}
	taken := make([]int32, count)
	for owner, home := range homes {
		o.positions[owner] = taken[home]
		if taken[home]++; home == o.index {
			o.placed = append(o.placed, Owner(owner))
		}
	}
	o.next = Owner(len(homes) + (index+count-len(homes)%count)%count)
	o.total = len(o.placed) + (total-int(o.next)+count-1)/count
	return o
}

func (o *owners) shardOf(owner Owner) int {
	if int(owner) < len(o.homes) {
		return int(o.homes[owner])
	}
	return int(int32(owner) % o.count)
}

// Owners returns the number of owners on this shard.
func (s *Shard[M, P]) Owners() int { return s.owners.total }

// Local returns an owner's index within its shard.
func (s *Shard[M, P]) Local(owner Owner) int {
	o := &s.owners
	if int(owner) < len(o.homes) {
		return int(o.positions[owner])
	}
	return len(o.placed) + int((int32(owner)-int32(len(o.homes)))/o.count)
}

// OwnerAt is the inverse of Local.
func (s *Shard[M, P]) OwnerAt(local int) Owner {
	o := &s.owners
	if local < len(o.placed) {
		return o.placed[local]
	}
	return o.next + Owner(local-len(o.placed))*Owner(o.count)
}

// Holds says whether an owner is on this shard.
func (s *Shard[M, P]) Holds(owner Owner) bool {
	return owner >= 0 && int(owner) < s.config.Owners && s.owners.shardOf(owner) == s.config.Index
}

// LaneOf returns the position of the lane that runs an owner.
func (s *Shard[M, P]) LaneOf(owner Owner) int {
	return int(int32(s.Local(owner)) % int32(len(s.lanes)))
}

func (s *Shard[M, P]) laneOf(owner Owner) *Lane[M, P] { return s.lanes[s.LaneOf(owner)] }
