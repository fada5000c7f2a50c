package feeder

import (
	"crypto/sha256"
	"encoding/binary"
	"math"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/city"
	"chargesim.dev/chargesim/workers/internal/demand"
	"chargesim.dev/chargesim/workers/internal/powerflow"
	"chargesim.dev/chargesim/workers/roads"
	"chargesim.dev/chargesim/workers/station"
)

// shareOutHeadroom sets the chargers' power limits so that the feeder stays within its own limits in each step, even if
// every charger draws all that it may.
func (s *scheme) shareOutHeadroom() {
	sizes, claims := s.claims()
	shares := s.sharesOverTime(claims)
	for id, bus := range s.Feeder.Stations {
		if bus == demand.OffFeeder {
			continue
		}
		config := &s.World.Stations[id]
		if config.Supply == nil {
			config.Supply = station.NewSupply(nil, city.Site{}, true)
		}
		headroom := city.Profile[units.Power]{Starts: shares[bus].Starts, Period: shares[bus].Period}
		for _, share := range shares[bus].Values {
			headroom.Values = append(headroom.Values, units.Part(sizes[id], share))
		}
		config.Supply.Headroom = headroom
	}
	for _, f := range s.Fleets {
		f.LimitPrivateChargers(func(place demand.Place, node roads.Node) *city.Profile[units.Share] {
			if bus := s.Private[place][node]; bus != demand.OffFeeder && shares[bus].IsSet() {
				return &shares[bus]
			}
			return nil
		})
	}
}

// claims returns the most that each station can draw for vehicles, and the most that all chargers at each bus can draw.
func (s *scheme) claims() (sizes []units.Power, claims []powerflow.Claim) {
	sizes, claims = make([]units.Power, len(s.Feeder.Stations)), make([]powerflow.Claim, len(s.Buses))
	for id, bus := range s.Feeder.Stations {
		if bus == demand.OffFeeder {
			continue
		}
		config := &s.World.Stations[id]
		sizes[id] = config.TotalPower()
		for _, device := range config.Hardware.Devices {
			var rated units.Power
			for _, power := range config.Powers[device.From:device.To] {
				rated += power
			}
			sizes[id] -= max(rated-device.Power, 0)
		}
		if config.Supply != nil {
			sizes[id] = min(sizes[id], config.Supply.Transformer)
		}
		claims[bus].Open += float64(sizes[id]) / megawatt
	}
	for _, f := range s.Fleets {
		f.EachPrivateCharger(s.End, func(place demand.Place, node roads.Node, rating units.Power) {
			if bus := s.Private[place][node]; bus != demand.OffFeeder {
				claims[bus].Capped += float64(rating) / megawatt
			}
		})
	}
	return sizes, claims
}

// sharesOverTime returns the share of its claim that each bus gets in each step. If a step's power flow has no solution
// even without vehicles, every share in that step is 0.
func (s *scheme) sharesOverTime(claims []powerflow.Claim) []city.Profile[units.Share] {
	profiles, solver := make([]city.Profile[units.Share], len(claims)), s.NewSolver()
	known := map[[sha256.Size]byte][]float64{}
	for step := range s.steps() {
		scales, sites := s.scales(step), s.sites.at(step)
		key := caseKey(scales, sites)
		if known[key] == nil {
			known[key] = make([]float64, len(claims))
			if probe := solver.NewProbeAt(s.limits, scales, sites); probe != nil {
				known[key] = probe.ShareOut(claims)
			}
		}
		for bus, fraction := range known[key] {
			p, share := &profiles[bus], units.Share(fraction*float64(units.Whole))
			if claims[bus] != (powerflow.Claim{}) && (step == 0 || share != p.Values[len(p.Values)-1]) {
				p.Starts, p.Values, p.Period = append(p.Starts, s.start(step)), append(p.Values, share), s.End
			}
		}
	}
	return profiles
}

// caseKey returns a cache key that is equal for steps with the same loads and generation.
func caseKey(scales powerflow.Scales, loads []float64) [sha256.Size]byte {
	bytes := binary.LittleEndian.AppendUint64(make([]byte, 0, 8*(2+len(loads))), math.Float64bits(scales.Load))
	bytes = binary.LittleEndian.AppendUint64(bytes, math.Float64bits(scales.Generation))
	for _, load := range loads {
		bytes = binary.LittleEndian.AppendUint64(bytes, math.Float64bits(load))
	}
	return sha256.Sum256(bytes)
}
