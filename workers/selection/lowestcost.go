package selection

import (
	"math"

	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/internal/money"
)

// fullCost is what the charge would cost at the price in force when it begins, plus the value of the driver's time until
// the end of their trip.
func fullCost(q *Query, c *Candidate, _ money.Amount) money.Amount {
	const most = math.MaxInt64 / 4
	end := tripEnd(q, c, units.Never)
	if end >= units.Never {
		return math.MaxInt64
	}
	var cost int64
	if end >= fallsShort {
		cost, end = most, end-fallsShort
	}
	cost += min(units.MulDiv(int64(q.valueOfTime), int64(end-q.Now), int64(units.Hour)), most)
	if terms := c.Station.Terms; terms != nil {
		arriving := q.Arriving(c)
		price, _ := terms.Price.At(max(c.Ready, q.FirstFree(c, c.Ready, units.Never)))
		cost += int64(terms.PerSession) + min(units.MulDiv(int64(price), int64(max(arriving.Target-arriving.Energy, 0)), int64(units.KilowattHour)), most)
	}
	return money.Amount(cost)
}
