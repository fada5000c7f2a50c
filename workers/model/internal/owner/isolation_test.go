package owner_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"chargesim.dev/chargesim/workers/model/internal/owner"
)

// reaches collects the types that code in package owner, or in a scheme, can get at from a value of a type.
func reaches(t reflect.Type, found map[reflect.Type]bool) {
	if found[t] {
		return
	}
	found[t] = true
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Array, reflect.Map:
		reaches(t.Elem(), found)
	case reflect.Struct:
		for field := range t.Fields() {
			if field.IsExported() || field.PkgPath == reflect.TypeFor[owner.Port]().PkgPath() {
				reaches(field.Type, found)
			}
		}
	default:
	}
	for method := range reflect.PointerTo(t).Methods() {
		for result := range method.Type.Outs() {
			if !strings.HasPrefix(method.Name, "New") {
				reaches(result, found)
			}
		}
	}
}

func TestNoOwnerLeadsToAnother(t *testing.T) {
	vehicle, stream, city := reflect.TypeFor[owner.Vehicle](), reflect.TypeFor[owner.Stream](), reflect.TypeFor[owner.City]()
	district, station, controller := reflect.TypeFor[owner.District](), reflect.TypeFor[owner.Station](), reflect.TypeFor[owner.Controller]()
	planner, anyOwner := reflect.TypeFor[owner.Planner](), reflect.TypeFor[owner.Owner]()
	for from, own := range map[reflect.Type][]reflect.Type{
		reflect.TypeFor[owner.Port]():     {},
		reflect.TypeFor[owner.Message]():  {},
		reflect.TypeFor[owner.Decision](): {controller, station},
		vehicle:                           {vehicle},
		stream:                            {stream},
		station:                           {station},
		district:                          {district, station, controller},
		city:                              {city, planner, controller},
	} {
		found := map[reflect.Type]bool{}
		reaches(from, found)
		for _, state := range []reflect.Type{vehicle, stream, city, district, station, controller, planner, anyOwner} {
			if found[state] != slices.Contains(own, state) {
				t.Errorf("%v leads to %v: %v", from, state, found[state])
			}
		}
	}
}
