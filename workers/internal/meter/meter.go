// Package meter turns a station's power into its bill, its revenue and its emissions, in integers. It keeps nothing
// that grows with the length of the run.
package meter

import (
	"math/big"
	"math/bits"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/money"
	"chargesim.dev/chargesim/workers/metrics"
)

// Terms are what a station pays and charges.
type Terms struct {
	// Tariff may be nil.
	Tariff                  *money.Tariff
	Price, Carbon           *money.Steps[money.Amount]
	PerSession, IdlePerHour money.Amount
	IdleGrace               units.Time
	// From and Until bound the time that the meter measures. StartTime is the time of day at time 0.
	From, Until, StartTime units.Time
}

// Total is an exact sum of prices times energies. Each term is an amount per kWh times millijoules, and Amount converts
// the sum.
type Total struct{ metrics.Sum }

func (t *Total) add(price money.Amount, energy units.Energy) {
	high, low := bits.Mul64(uint64(price), uint64(energy))
	if price < 0 {
		high -= uint64(energy)
	}
	t.Merge(metrics.Sum{High: int64(high), Low: low})
}

// Add adds a power that lasts from one time until another, at the prices of that time.
func (t *Total) Add(prices *money.Steps[money.Amount], from, until units.Time, power units.Power) {
	for power > 0 && from < until {
		price, changes := prices.At(from)
		t.add(price, power.Over(min(changes, until)-from))
		from = changes
	}
}

// Amount returns the total, to the nearest millionth.
func (t Total) Amount() money.Amount { return quotient(t.Big(), int64(units.KilowattHour)) }

// largest is the value at which an amount saturates. It is far beyond any real bill, and leaves room to add a few such
// amounts.
const largest = 1 << 60

func quotient(total *big.Int, by int64) money.Amount {
	total.Add(total, big.NewInt(by/2)).Div(total, big.NewInt(by))
	if total.CmpAbs(big.NewInt(largest)) > 0 {
		return money.Amount(total.Sign()) * largest
	}
	return money.Amount(total.Int64())
}

// Part returns an amount times part ÷ whole, to the nearest millionth.
func Part[Q ~int64](amount money.Amount, part, whole Q) money.Amount {
	return quotient(new(big.Int).Mul(big.NewInt(int64(amount)), big.NewInt(int64(part))), int64(whole))
}

// Meter is the state of one station's meter.
type Meter struct {
	// EnergyCost, DemandCost and Fees cover the months that have been billed. Open is the month in progress.
	EnergyCost, DemandCost, Fees money.Amount
	Open                         month

	Sales, Carbon Total
	Sessions      int64
	Idle          units.Time
}

// Revenue returns what drivers have paid.
func (m *Meter) Revenue(t *Terms) money.Amount {
	return m.Sales.Amount() + Part(t.PerSession, m.Sessions, 1) + Part(t.IdlePerHour, m.Idle, units.Hour)
}

// Run records an interval in which a station draws the power grid, and delivers the power delivered to vehicles. The
// calls must cover the time from the terms' From to their Until, in order and without gaps.
func (m *Meter) Run(t *Terms, from, until units.Time, grid, delivered units.Power) {
	m.Sales.Add(t.Price, from, until, delivered)
	m.Carbon.Add(t.Carbon, from, until, grid)
	for t.Tariff != nil && from < until {
		current := &t.Tariff.Months[m.Open.Position]
		next := min(until, current.Until)
		if from < next {
			m.Open.draw(t, current, from, next, grid)
			from = next
		}
		if from >= current.Until || from == t.Until {
			m.closeMonth(t, current)
		}
	}
}
