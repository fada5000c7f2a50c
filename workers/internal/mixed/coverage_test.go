package mixed

import (
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// neverSet lists the fields that no seed sets, by the reason. A field is named by its Go type and its name in JSON.
// A type's name stands for all its fields.
var neverSet = map[string][]string{
	"it says where a file is kept, and the model sees only the bytes": {
		"ConfigMapFile", "VolumeFile", "Source.configMap", "Source.volume", "Source.url", "Source.upload", "Source.sha256", "Source.encoding",
	},
	"it needs a map from a file, which is slow to prepare and gives the model a graph like any other": {
		"Map.from", "Map.properties", "Map.utmZone", "RoadProperties", "RoadSpeeds.class", "StationGroup.fromMap",
	},
	"it needs a map with a place on the globe, which only a file has": {
		"Buses.from", "Buses.day", "Districts.from", "Place.lon", "Place.lat",
		"StationColumns.lon", "StationColumns.lat", "StationColumns.latLon", "StationColumns.lonLat", "StationColumns.crs",
	},
	"it needs places of buses, which a MATPOWER case lacks": {"Feeder.coordinates", "Feeder.within"},
	"it describes an unusual layout of a file, which ends with the reader": {
		"PointColumns", "Places.columns", "Commutes.zoneColumns", "SessionColumns.meterStart", "SessionColumns.meterStop",
		"FileTimes.periodLength", "ProfileFile.utcOffset",
	},
}

// fieldsOf notes each field of a type and of the types below it.
func fieldsOf(t reflect.Type, fields map[string]bool) {
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice:
		fieldsOf(t.Elem(), fields)
	case reflect.Struct:
		for field := range t.Fields() {
			if !field.Anonymous {
				fields[nameOf(t, field)] = true
			}
			fieldsOf(field.Type, fields)
		}
	default:
	}
}

func nameOf(t reflect.Type, field reflect.StructField) string {
	name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
	return t.Name() + "." + name
}

// strike deletes the fields that are set in a value.
func strike(v reflect.Value, fields map[string]bool) {
	switch v.Kind() {
	case reflect.Pointer:
		strike(v.Elem(), fields)
	case reflect.Slice:
		for i := range v.Len() {
			strike(v.Index(i), fields)
		}
	case reflect.Struct:
		for field, value := range v.Fields() {
			if !value.IsZero() {
				delete(fields, nameOf(v.Type(), field))
				strike(value, fields)
			}
		}
	default:
	}
}

func TestEveryFieldIsSetBySomeSeed(t *testing.T) {
	unset, excused := map[string]bool{}, map[string]bool{}
	fieldsOf(reflect.TypeFor[v1alpha1.Model](), unset)
	for _, names := range neverSet {
		for _, name := range names {
			before := len(excused)
			for field := range unset {
				if field == name || strings.HasPrefix(field, name+".") {
					excused[field] = true
					delete(unset, field)
				}
			}
			if len(excused) == before {
				t.Errorf("neverSet lists %s, which is no field", name)
			}
		}
	}
	stillUnset := maps.Clone(excused)
	for seed := uint64(0); seed < 2000 && len(unset) > 0; seed++ {
		spec := reflect.ValueOf(New(seed).Spec)
		strike(spec, unset)
		strike(spec, stillUnset)
	}
	if len(unset) > 0 {
		t.Errorf("no seed sets %s: add each to the generator", strings.Join(slices.Sorted(maps.Keys(unset)), ", "))
	}
	for field := range excused {
		if !stillUnset[field] {
			t.Errorf("some seed sets %s: take it out of neverSet", field)
		}
	}
}
