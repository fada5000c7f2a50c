package location

import (
	"slices"
	"testing"
)

// facility has one charger, and an offer for each customer in turn.
func facility(site int, price int64, offers ...Offer) Facility {
	f := Facility{Site: site, Price: price, Chargers: 1, Offers: offers}
	for customer, offer := range offers {
		if offer.Valid {
			f.Reach = append(f.Reach, int32(customer))
		}
	}
	return f
}

// drive is an offer without a queue, whose cost is the travel.
func drive(hours float32) Offer { return Offer{Valid: true, Travel: hours, Cost: hours} }

// Twelve drivers a day who each charge for an hour keep one charger half busy.
func TestTheCostOfOneFacility(t *testing.T) {
	queues := Offer{Valid: true, Cost: 0.25, ServiceTime: 1}
	parks := Offer{Valid: true, Cost: 0.25, ServiceTime: 1, Parked: true}
	for _, c := range []struct {
		name     string
		offers   []Offer
		chargers int
		peak     float64
		want     float64
	}{
		{"M/M/1 at 50% waits 1 h", []Offer{queues, queues}, 1, 1, 12*0.25 + 12*1*2},
		{"M/M/1 at 75% waits 3 h", []Offer{queues, queues}, 1, 1.5, 12*0.25 + 12*3*2},
		{"M/M/2 at 50% waits 1/3 h", []Offer{queues, queues}, 2, 2, 12*0.25 + 12.0/3*2},
		{"M/M/1/1 turns away a third", []Offer{parks, parks}, 1, 1, 12*0.25 + 12.0/3*0.5},
		{"both kinds of driver share the charger", []Offer{queues, parks}, 1, 1, 12*0.25 + 9*1*2 + 3.0/3*0.5},
		{"a customer is out of reach", []Offer{drive(0.25), {}}, 1, 1, 9*0.25 + 3*unserved},
	} {
		f := facility(0, 1, c.offers...)
		f.Chargers = c.chargers
		s := NewSolver(&Problem{Weights: []float64{9, 3}, Hours: 24, Facilities: []Facility{f}}, Assumptions{Peak: c.peak, Queueing: 2, Blocked: 0.5}, 1)
		if s.Cost() != 12*unserved {
			t.Errorf("%s: with nothing built the cost is %v", c.name, s.Cost())
		}
		if s.Set([]int{0}); !near(s.Cost(), c.want, 1e-9) {
			t.Errorf("%s: the cost is %v, want %v", c.name, s.Cost(), c.want)
		}
	}
}

// Both customers together load the near facility to 50%, where the wait is 1 h. The other is 0.5 h further for the first.
func TestDriversLeaveABusyFacilityOnlyIfTheyKnowOfIt(t *testing.T) {
	for _, c := range []struct {
		name             string
		informed, parked bool
		further          float32
		want             []int32
	}{
		{"uninformed", false, false, 0.5, []int32{0, 0}},
		{"informed", true, false, 0.5, []int32{1, 0}},
		{"informed, but the drive is longer than the wait", true, false, 1.5, []int32{0, 0}},
		{"uninformed, at an enlarged station", false, false, 0, []int32{1, 0}},
		{"parked, and the walk is less than the blocking of 1/3", false, true, 0.3, []int32{1, 0}},
		{"parked, and the walk is more", false, true, 0.4, []int32{0, 0}},
	} {
		here := Offer{Valid: true, ServiceTime: 1, Parked: c.parked}
		there := here
		there.Travel = c.further
		p := &Problem{Weights: []float64{6, 6}, Hours: 24, Facilities: []Facility{facility(0, 1, here, here), facility(1, 1, there, Offer{})}}
		s := NewSolver(p, Assumptions{Peak: 1, Informed: c.informed}, 2)
		if s.Set([]int{0, 1}); !slices.Equal(s.choices, c.want) {
			t.Errorf("%s: the customers choose %v, want %v", c.name, s.choices, c.want)
		}
	}
}

func TestAnExistingFacilityIsAlwaysOpenAndFree(t *testing.T) {
	existing := facility(1, 100, drive(3))
	existing.Exists = true
	s := NewSolver(&Problem{Weights: []float64{2}, Hours: 1, Facilities: []Facility{facility(0, 1, drive(1)), existing}}, Assumptions{Peak: 1}, 1)
	if s.Cost() != 2*3 || len(s.Built()) != 0 {
		t.Errorf("at first %v is built, and the cost is %v", s.Built(), s.Cost())
	}
	if s.Fill(true); s.Cost() != 2*1 || !slices.Equal(s.Built(), []int{0}) {
		t.Errorf("once filled, %v is built, and the cost is %v", s.Built(), s.Cost())
	}
}
