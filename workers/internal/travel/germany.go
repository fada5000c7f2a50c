package travel

import (
	"chargesim.dev/chargesim/api/units"
	"chargesim.dev/chargesim/workers/engine"
)

// These figures sum up the car trips of the survey Mobilität in Deutschland, as tabulated by the Reiner Lemoine
// Institut for SimBEV. All kinds of region are taken together. Errands are shopping, private business and business trips.

// Departures for errands and for leisure by hour, in thousandths, on weekdays and at weekends.
var (
	germanErrandHours = [2][24]int32{
		{0, 0, 0, 0, 1, 2, 12, 52, 77, 100, 109, 87, 67, 68, 88, 89, 88, 71, 47, 23, 9, 4, 2, 1},
		{1, 1, 0, 1, 1, 2, 6, 30, 71, 123, 144, 121, 78, 76, 80, 66, 57, 56, 41, 24, 10, 6, 4, 3},
	}
	germanLeisureHours = [2][24]int32{
		{0, 0, 0, 0, 1, 2, 6, 17, 43, 66, 66, 48, 45, 56, 80, 84, 91, 111, 134, 102, 29, 10, 6, 2},
		{2, 0, 0, 1, 1, 2, 5, 15, 42, 89, 101, 92, 81, 89, 109, 83, 72, 70, 68, 41, 18, 8, 5, 4},
	}
)

const (
	// The survey has 13 trips to work on a weekend day for each 100 on a weekday.
	germanWorksAtWeekend = worksOnWeekday * 13 / 100
	// The shares of errands among the stops for errands and leisure.
	germanErrandsOnWeekday = 75 * units.Percent
	germanErrandsAtWeekend = 55 * units.Percent
)

// quantileShares are the shares at which a distribution is tabulated, in ten-thousandths. They crowd into the long tail.
// The last value of each table is the survey's 99.99th percentile.
var quantileShares = [...]int64{0, 1000, 2000, 3000, 4000, 5000, 6000, 7000, 8000, 9000, 9500, 9750, 9900, 9970, 10000}

// quantiles is a distribution that is linear between its values at quantileShares.
type quantiles [len(quantileShares)]int64

// germanMetres has the lengths of trips by their purpose.
var germanMetres = [purposes]quantiles{
	forWork:    {0, 2100, 4300, 6700, 9200, 12100, 15900, 20500, 26700, 38700, 52600, 68600, 96500, 173600, 554000},
	forErrand:  {0, 800, 1900, 3000, 4300, 5700, 7600, 10300, 14600, 24800, 41100, 71400, 142600, 284200, 638400},
	forLeisure: {0, 1300, 3100, 4800, 6700, 9100, 12200, 16300, 24400, 46400, 92000, 173600, 295600, 465900, 760000},
}

// The lengths of stays in minutes. They leave out stays of over 8 h, which last the night, since every tour here ends at
// home.
var (
	germanErrandMinutes  = quantiles{5, 8, 15, 23, 33, 43, 57, 77, 110, 181, 257, 326, 400, 453, 479}
	germanLeisureMinutes = quantiles{5, 25, 50, 70, 89, 109, 131, 159, 197, 261, 322, 378, 433, 465, 479}
)

// at returns the value below which part out of whole of the distribution lies, times scale.
func (q *quantiles) at(part, whole, scale int64) int64 {
	const all = 10_000
	i := 1
	for quantileShares[i]*whole < part*all {
		i++
	}
	return q[i-1]*scale + units.MulDiv((q[i]-q[i-1])*scale, part*all-quantileShares[i-1]*whole, (quantileShares[i]-quantileShares[i-1])*whole)
}

func (q *quantiles) length(draws *engine.Stream) units.Length {
	const steps = 1 << 20
	return units.Length(q.at(engine.Below(draws, int64(steps)), steps, int64(units.Metre)))
}

func (q *quantiles) dwell() (d dwell) {
	for i := range d {
		d[i] = units.Time(q.at(int64(2*i+1), int64(2*len(d)), int64(units.Minute)))
	}
	return d
}

func germanSurvey() *survey {
	s := &survey{errand: germanErrandMinutes.dwell(), leisure: germanLeisureMinutes.dwell()}
	s.days[0].works, s.days[0].errands = worksOnWeekday, germanErrandsOnWeekday
	s.days[1].works, s.days[1].errands = germanWorksAtWeekend, germanErrandsAtWeekend
	for i := range s.days {
		s.days[i].leaveFor = [purposes]hours{forErrand: newHours(germanErrandHours[i][:]), forLeisure: newHours(germanLeisureHours[i][:])}
	}
	return s
}
