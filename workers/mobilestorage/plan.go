package mobilestorage

import (
	"cmp"
	"fmt"

	"chargesim.dev/chargesim/api/units"
)

// NoRoute is the distance to a receiver that a supplier cannot reach.
const NoRoute units.Length = -1

// Bounds that keep every sum of energies in an int64 and every cost finite.
const (
	mostEnergy  units.Energy = 1 << 60
	highestRate              = 1e100
)

// Price is the price per kWh of the E kWh that one supplier sends to one receiver:
// Quadratic×E² + Linear×E + Constant (Equation 21). No part may be negative.
type Price struct{ Quadratic, Linear, Constant float64 }

// Supplier is a station at which storage vehicles load.
type Supplier struct {
	Spare units.Energy
	Price Price
	// Distances holds the length of the route to each receiver, or NoRoute.
	Distances []units.Length
}

// Problem is one hour's transportation problem (Equations 19 to 23).
type Problem struct {
	Suppliers []Supplier
	// Demands holds the energy that each receiver asks for.
	Demands []units.Energy
	// TransportPrice is the cost of carrying 1 kWh for 1 km, β.
	TransportPrice float64
	// Resolution divides every shipment; zero means 1 Wh. Spare energy is rounded down to it, and
	// demands up.
	Resolution units.Energy
}

// Shipment is the energy that one supplier sends to one receiver.
type Shipment struct {
	Supplier, Receiver int
	Energy             units.Energy
}

// Plan delivers as much of the demand as the suppliers and routes allow.
type Plan struct {
	// Shipments are in order of supplier, then receiver. None is empty.
	Shipments []Shipment
	// Shortfalls holds each receiver's unmet demand, and Shortfall their sum.
	Shortfalls           []units.Energy
	Delivered, Shortfall units.Energy
	// ChargingCost is Equation 20, and TransportCost Equation 23.
	ChargingCost, TransportCost float64
}

// Cost is the objective, Equation 19.
func (p Plan) Cost() float64 { return p.ChargingCost + p.TransportCost }

func (p *Problem) resolution() units.Energy { return cmp.Or(p.Resolution, units.WattHour) }

func (p *Problem) validate() error {
	isPrice := func(x float64) bool { return x >= 0 && x <= highestRate }
	if p.Resolution < 0 || p.Resolution > mostEnergy/units.Energy(len(p.Demands)+1) {
		return fmt.Errorf("the resolution of %d mJ is negative or too large", p.Resolution)
	}
	if !isPrice(p.TransportPrice) {
		return fmt.Errorf("the transport price %v must be from 0 to %v", p.TransportPrice, highestRate)
	}
	left := mostEnergy
	for i, s := range p.Suppliers {
		switch {
		case s.Spare < 0 || s.Spare > left:
			return fmt.Errorf("supplier %d: the spare energy is negative or too large", i)
		case !isPrice(s.Price.Quadratic) || !isPrice(s.Price.Linear) || !isPrice(s.Price.Constant):
			return fmt.Errorf("supplier %d: each part of the price %v must be from 0 to %v", i, s.Price, highestRate)
		case len(s.Distances) != len(p.Demands):
			return fmt.Errorf("supplier %d has %d distances for %d receivers", i, len(s.Distances), len(p.Demands))
		}
		left -= s.Spare
	}
	for j, demand := range p.Demands {
		if demand < 0 || demand > left {
			return fmt.Errorf("receiver %d: the demand is negative or too large", j)
		}
		left -= demand
	}
	return nil
}

// plan returns the Plan, with its costs, in which supplier i sends sent[i][j] steps of the resolution to receiver j.
func (p *Problem) plan(sent [][]int64) Plan {
	plan := Plan{Shortfalls: append([]units.Energy(nil), p.Demands...)}
	for i, s := range p.Suppliers {
		for j, distance := range s.Distances {
			energy := units.Energy(sent[i][j]) * p.resolution()
			if energy == 0 {
				continue
			}
			plan.Shipments = append(plan.Shipments, Shipment{i, j, energy})
			plan.Delivered += energy
			plan.Shortfalls[j] = max(plan.Shortfalls[j]-energy, 0)
			kWh := energy.KilowattHours()
			price := float64((float64(s.Price.Quadratic*kWh)+s.Price.Linear)*kWh) + s.Price.Constant
			plan.ChargingCost += float64(price * kWh)
			plan.TransportCost += float64(p.TransportPrice * distance.Kilometres() * kWh)
		}
	}
	for _, shortfall := range plan.Shortfalls {
		plan.Shortfall += shortfall
	}
	return plan
}
