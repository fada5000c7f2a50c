package travel

import (
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"io"
	"math"
	"slices"
	"strconv"
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inputtest"
)

var surveyPurposes = [purposes][]string{forWork: {"work"}, forErrand: {"shopping", "private", "business"}, forLeisure: {"leisure"}}

func rowsOf(t *testing.T, file io.Reader) [][]string {
	t.Helper()
	rows, err := csv.NewReader(file).ReadAll()
	inputtest.Must(t, err)
	return rows
}

func number(t *testing.T, cell string) float64 {
	t.Helper()
	value, err := strconv.ParseFloat(cell, 64)
	inputtest.Must(t, err)
	return value
}

// eachDeparture visits the survey's counts of departures, by region, day, hour and purpose.
func eachDeparture(t *testing.T, visit func(region string, weekend bool, hour int, purpose string, count float64)) {
	rows := rowsOf(t, bytes.NewReader(inputtest.File(t, "travel/germany_mid_departures.csv")))
	for _, row := range rows[1:] {
		for column := 3; column < len(row); column++ {
			visit(row[0], row[1] == "Sat" || row[1] == "Sun", int(number(t, row[2])), rows[0][column], number(t, row[column]))
		}
	}
}

func TestTheGermanHoursAreThoseOfTheSurvey(t *testing.T) {
	model := (&v1alpha1.Model{Fleets: []v1alpha1.Fleet{{Routine: &v1alpha1.Routine{Survey: v1alpha1.Germany}}}}).WithDefaults()
	for _, c := range []struct {
		purpose purpose
		weekend bool
		ours    []int32
	}{
		{forWork, false, model.Fleets[0].Routine.LeaveForWork}, {forErrand, false, germanErrandHours[0][:]}, {forErrand, true, germanErrandHours[1][:]},
		{forLeisure, false, germanLeisureHours[0][:]}, {forLeisure, true, germanLeisureHours[1][:]},
	} {
		var counts [24]float64
		var total float64
		eachDeparture(t, func(_ string, weekend bool, hour int, purpose string, count float64) {
			if weekend == c.weekend && slices.Contains(surveyPurposes[c.purpose], purpose) {
				counts[hour], total = counts[hour]+count, total+count
			}
		})
		for hour, count := range counts {
			if want := 1000 * count / total; math.Abs(float64(c.ours[hour])-want) > 0.51 {
				t.Errorf("%v at %d:00 has %d in a thousand, want %.1f", surveyPurposes[c.purpose], hour, c.ours[hour], want)
			}
		}
	}
}

func TestTheGermanLengthsHaveTheSurveysMeanAndTail(t *testing.T) {
	departures := map[[2]string]float64{}
	eachDeparture(t, func(region string, _ bool, _ int, purpose string, count float64) {
		departures[[2]string{region, purpose}] += count
	})
	file, err := gzip.NewReader(bytes.NewReader(inputtest.File(t, "travel/germany_mid_distance_stay.csv.gz")))
	inputtest.Must(t, err)
	rows := rowsOf(t, file)
	type sums struct{ trips, km, long float64 }
	add := func(s *sums, km, weight float64) {
		if s.trips, s.km = s.trips+weight, s.km+km*weight; km > 100 {
			s.long += weight
		}
	}
	for purpose := forWork; purpose < purposes; purpose++ {
		var got, want sums
		for _, row := range rows[1:] {
			if row[1] == "distance" && slices.Contains(surveyPurposes[purpose], row[2]) {
				add(&want, number(t, row[3]), number(t, row[4])*departures[[2]string{row[0], row[2]}])
			}
		}
		for i := range int64(10_000) {
			add(&got, float64(germanMetres[purpose].at(2*i+1, 20_000, 1))/1000, 1)
		}
		// Straight lines between the quantiles lie a little above the curved tail.
		if mean, long := got.km/got.trips/(want.km/want.trips), got.long/got.trips-want.long/want.trips; mean < 1 || mean > 1.08 || math.Abs(long) > 0.005 {
			t.Errorf("%v: the mean is %.3f times the survey's, and the share over 100 km is off by %.4f", surveyPurposes[purpose], mean, long)
		}
	}
}
