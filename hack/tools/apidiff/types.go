package main

import (
	"fmt"
	"go/token"
	"go/types"
	"maps"
	"slices"
)

// split returns the types that a type is made of, and a text for all else that tells it from other types.
func split(t types.Type) (form string, parts []types.Type) {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		return qualifiedName(t), slices.Collect(t.TypeArgs().Types())
	case *types.TypeParam:
		return fmt.Sprint("type parameter ", t.Index()), nil
	case *types.Pointer:
		return "*", []types.Type{t.Elem()}
	case *types.Slice:
		return "[]", []types.Type{t.Elem()}
	case *types.Array:
		return fmt.Sprint("array ", t.Len()), []types.Type{t.Elem()}
	case *types.Map:
		return "map", []types.Type{t.Key(), t.Elem()}
	case *types.Chan:
		return fmt.Sprint("chan ", t.Dir()), []types.Type{t.Elem()}
	case *types.Signature:
		return fmt.Sprint("func ", t.Variadic()), []types.Type{t.Params(), t.Results()}
	case *types.Tuple:
		for variable := range t.Variables() {
			parts = append(parts, variable.Type())
		}
		return "tuple", parts
	case *types.Struct:
		for i := range t.NumFields() {
			form += fmt.Sprintf("%s %t %q;", t.Field(i).Name(), t.Field(i).Embedded(), t.Tag(i))
			parts = append(parts, t.Field(i).Type())
		}
		return "struct " + form, parts
	case *types.Interface:
		for method := range t.Methods() {
			form, parts = form+method.Name()+";", append(parts, method.Type())
		}
		return "interface " + form, parts
	case *types.Basic:
		return types.Typ[t.Kind()].Name(), nil // This makes byte and uint8 one type.
	default:
		return t.String(), nil
	}
}

func qualifiedName(t *types.Named) string {
	if t.Obj().Pkg() == nil {
		return t.Obj().Name()
	}
	return t.Obj().Pkg().Path() + "." + t.Obj().Name()
}

func isStruct(t types.Type) bool {
	_, ok := t.Underlying().(*types.Struct)
	return ok
}

func isField(member types.Object) bool {
	_, ok := member.(*types.Var)
	return ok
}

// member returns the field or method that a selector finds on a value, or nil.
func member(t types.Type, name string, addressable bool) types.Object {
	found, _, _ := types.LookupFieldOrMethod(t, addressable, nil, name)
	return found
}

// memberNames lists the exported fields and methods of a type, with those of the types that it embeds.
func memberNames(t types.Type) []string {
	names, seen := map[string]bool{}, map[types.Type]bool{}
	var add func(t types.Type)
	add = func(t types.Type) {
		if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
			t = pointer.Elem()
		}
		if seen[t] {
			return
		}
		seen[t] = true
		for _, receiver := range []types.Type{t, types.NewPointer(t)} {
			for method := range types.NewMethodSet(receiver).Methods() {
				names[method.Obj().Name()] = true
			}
		}
		if structure, ok := t.Underlying().(*types.Struct); ok {
			for field := range structure.Fields() {
				if names[field.Name()] = true; field.Embedded() {
					add(field.Type())
				}
			}
		}
	}
	add(t)
	return slices.DeleteFunc(slices.Sorted(maps.Keys(names)), func(name string) bool { return !token.IsExported(name) })
}
