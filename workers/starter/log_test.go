package starter

import (
	"reflect"
	"testing"

	"sigs.k8s.io/yaml"

	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/inputtest"
)

func TestTheWayToReadALogGoesIntoItsManifest(t *testing.T) {
	request := Request{Map: "log.csv", TimeZone: "Europe/Berlin", FileTimeZone: "+10:00", Where: &v1alpha1.RowFilter{"City: #": "007"}}
	log, err := request.readLog([]byte("City: #,start,end,kWh\n007,2024-06-30 19:30,2024-06-30 21:00,2\n7,2024-06-30 19:30,2024-06-30 21:00,5\n"))
	inputtest.Must(t, err)
	// Berlin is 8 h behind the log's clock.
	if log.EnergyKWh() != 2 || log.Sessions[0].Clock.Seconds() != 11.5*3600 {
		t.Errorf("got %+v", log.Sessions)
	}
	text, err := fill(logText, &request, &logDraft{Request: request, Name: "log", Days: 1, Interval: "1h"})
	inputtest.Must(t, err)
	var scenario v1alpha1.Scenario
	inputtest.Must(t, yaml.UnmarshalStrict(text, &scenario))
	if got := scenario.Spec.Sessions[0]; got.TimeZone != "+10:00" || !reflect.DeepEqual(got.Where, request.Where) || scenario.Spec.TimeZone != "Europe/Berlin" {
		t.Errorf("got\n%s", text)
	}
}
