package v1alpha1

import (
	"fmt"
	"reflect"
	"strings"
)

// eachField calls visit for every set field below m whose pointer is a T, with its JSON path.
func eachField[T any](m *Model, visit func(path string, field T)) {
	walk(reflect.ValueOf(m).Elem(), "", visit)
}

func walk[T any](value reflect.Value, path string, visit func(string, T)) {
	if value.Kind() == reflect.Pointer {
		if value.IsNil() {
			return
		}
		value = value.Elem()
	} else if value.IsZero() {
		return
	}
	if field, ok := reflect.TypeAssert[T](value.Addr()); ok {
		visit(path, field)
	}
	switch value.Kind() {
	case reflect.Slice:
		for i := range value.Len() {
			walk(value.Index(i), fmt.Sprintf("%s[%d]", path, i), visit)
		}
	case reflect.Struct:
		for i := range value.NumField() {
			name, _, _ := strings.Cut(value.Type().Field(i).Tag.Get("json"), ",")
			walk(value.Field(i), strings.Trim(path+"."+name, "."), visit)
		}
	default:
	}
}
