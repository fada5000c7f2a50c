package unused

import (
	"reflect"
	"slices"
	"strconv"
	"strings"

	"chargesim.dev/chargesim/api/v1alpha1"
)

// findings sorts the fields that a model sets, and that some rule covers.
type findings struct {
	// spec is the model as it was given, and filled the same with its defaults.
	spec, filled *v1alpha1.Model
	unused       []Field
	// working has the fields for which no rule holds.
	working []Field
}

func survey(spec *v1alpha1.Model, isTrial bool) *findings {
	f := &findings{spec: spec, filled: spec.WithDefaults()}
	f.visit(reflect.ValueOf(f.spec).Elem(), reflect.ValueOf(f.filled).Elem(), Field{}, "", scope{Model: f.filled, isTrial: isTrial})
	return f
}

// visit applies the rules to a value and to all below it. given is the value as the manifest has it, and filled the
// same with its defaults. byType is the value's other name in the table, such as Vehicle.plugs, or empty.
func (f *findings) visit(given, filled reflect.Value, at Field, byType string, s scope) {
	if given.IsZero() {
		return
	}
	inner := reflect.Indirect(filled)
	if inner.Kind() == reflect.Struct {
		s = s.enter(inner.Addr().Interface())
	}
	if covering := slices.Concat(rulesFor[at.pattern], rulesFor[byType]); len(covering) > 0 {
		if i := slices.IndexFunc(covering, func(r *rule) bool { return r.when(s) }); i >= 0 {
			at.rule = covering[i]
			f.unused = append(f.unused, at)
			return
		}
		f.working = append(f.working, at)
	}
	f.descend(reflect.Indirect(given), inner, at, s)
}

func (f *findings) descend(given, filled reflect.Value, at Field, s scope) {
	switch given.Kind() {
	case reflect.Slice:
		for i := 0; i < given.Len() && given.Type().Elem().Kind() == reflect.Struct; i++ {
			position := strconv.Itoa(i)
			name := position
			if field := given.Index(i).FieldByName("Name"); field.IsValid() && !field.IsZero() {
				name = field.String()
			}
			f.visit(given.Index(i), filled.Index(i), at.then(i, "["+position+"]", "["+name+"]", "[]"), "", s)
		}
	case reflect.Struct:
		for i := range given.NumField() {
			if given.Field(i).IsZero() {
				continue
			}
			name, _, _ := strings.Cut(given.Type().Field(i).Tag.Get("json"), ",")
			if name == "" { // An embedded struct has no path of its own.
				f.descend(given.Field(i), filled.Field(i), at.then(i, "", "", ""), s)
				continue
			}
			step := name
			if at.Path != "" {
				step = "." + name
			}
			f.visit(given.Field(i), filled.Field(i), at.then(i, step, step, step), given.Type().Name()+"."+name, s)
		}
	default:
	}
}

func (f Field) then(step int, path, named, pattern string) Field {
	return Field{Path: f.Path + path, named: f.named + named, pattern: f.pattern + pattern, steps: append(slices.Clip(f.steps), step)}
}

// in returns the field's value in a model that has the parts which enclose it.
func (f Field) in(spec *v1alpha1.Model) reflect.Value {
	value := reflect.ValueOf(spec)
	for _, step := range f.steps {
		if value = reflect.Indirect(value); value.Kind() == reflect.Slice {
			value = value.Index(step)
		} else {
			value = value.Field(step)
		}
	}
	return value
}

// isDefault says whether a field would have the same value if it were left out.
func (f *findings) isDefault(field Field) bool {
	without := f.spec.DeepCopy()
	field.in(without).SetZero()
	return same(field.in(f.filled), field.in(without.WithDefaults()))
}

// same compares two values of one type. It compares quantities by their size, so that 5m is the same as 300s.
func same(a, b reflect.Value) bool {
	switch a.Kind() {
	case reflect.Pointer:
		return a.IsNil() == b.IsNil() && (a.IsNil() || same(a.Elem(), b.Elem()))
	case reflect.Slice:
		alike := a.Len() == b.Len()
		for i := 0; alike && i < a.Len(); i++ {
			alike = same(a.Index(i), b.Index(i))
		}
		return alike
	case reflect.Struct:
		alike := true
		for i := 0; alike && i < a.NumField(); i++ {
			alike = same(a.Field(i), b.Field(i))
		}
		return alike
	default:
		return reflect.DeepEqual(sizeOf(a.Interface()), sizeOf(b.Interface()))
	}
}

// sizeOf returns the parsed value of the kinds of quantity that have defaults, and any other value as it is. Calling Value
// by reflection would make the linker keep every exported method in the binary.
func sizeOf(text any) any {
	switch q := text.(type) {
	case v1alpha1.Duration:
		return q.Value()
	case v1alpha1.Share:
		return q.Value()
	case v1alpha1.Length:
		return q.Value()
	case v1alpha1.Speed:
		return q.Value()
	case v1alpha1.Power:
		return q.Value()
	case v1alpha1.Energy:
		return q.Value()
	case v1alpha1.Amount:
		return q.Value()
	case v1alpha1.Decimal:
		return q.Value()
	}
	return text
}
