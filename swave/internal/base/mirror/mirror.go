// Package mirror converts between types that have the same fields under the same names.
//
// Package swave declares and documents what users see, and the floors below it cannot import those
// types. They compute with types of their own, and this package carries the values across, so that
// no list of fields has to be kept in step by hand.
package mirror

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
)

// Of returns a T that is filled from the sources as by [Fill]. It panics if they lack a field,
// so any test that converts a type finds a field that was added on one side only.
func Of[T any](sources ...any) (filled T) {
	if missing := Fill(&filled, sources...); missing != nil {
		panic(fmt.Sprintf("mirror: nothing fills the fields %v of %T", missing, filled))
	}
	return filled
}

// Fill sets what the target points to, and returns the names of the fields that it found nowhere.
//
// Each exported field comes from the first source that has one of that name. As in JSON, the fields
// of an embedded struct count as the outer one's, and a pointer stands for its value. So does a
// struct whose only field is unexported, such as swave.Function. A value of the right type is
// shared. Other slices and maps are converted item by item, and become nil if they are empty.
func Fill(target any, sources ...any) (missing []string) {
	from := lists.Map(sources, func(s any) reflect.Value {
		return reflect.Indirect(reflect.ValueOf(s))
	})
	var f filler
	f.fill(reflect.ValueOf(target).Elem(), from...)
	return f.missing
}

type filler struct{ missing []string }

func (f *filler) fill(to reflect.Value, sources ...reflect.Value) {
	switch from := sources[0]; {
	case from.Type().AssignableTo(to.Type()):
		to.Set(from)
	case from.Kind() == reflect.Pointer:
		if !from.IsNil() {
			f.fill(to, from.Elem())
		}
	case to.Kind() == reflect.Pointer:
		to.Set(reflect.New(to.Type().Elem()))
		f.fill(to.Elem(), sources...)
	case isWrapper(to.Type()):
		f.fill(inside(to), from)
	case isWrapper(from.Type()):
		addressable := reflect.New(from.Type()).Elem()
		addressable.Set(from)
		f.fill(to, inside(addressable))
	case to.Kind() == reflect.Struct:
		f.fillFields(to, sources)
	case from.Len() == 0:
	case to.Kind() == reflect.Slice:
		to.Set(reflect.MakeSlice(to.Type(), from.Len(), from.Len()))
		for i := range from.Len() {
			f.fill(to.Index(i), from.Index(i))
		}
	default:
		to.Set(reflect.MakeMap(to.Type()))
		for key, item := range from.Seq2() {
			converted := reflect.New(to.Type().Elem()).Elem()
			f.fill(converted, item)
			to.SetMapIndex(key, converted)
		}
	}
}

func (f *filler) fillFields(to reflect.Value, sources []reflect.Value) {
	for field, value := range to.Fields() {
		var found reflect.Value
		for i := 0; i < len(sources) && !found.IsValid(); i++ {
			found = sources[i].FieldByName(field.Name)
		}
		switch {
		case !field.IsExported():
		case field.Anonymous:
			f.fill(value, sources...)
		case found.IsValid():
			f.fill(value, found)
		default:
			f.missing = append(f.missing, field.Name)
		}
	}
}

func isWrapper(t reflect.Type) bool {
	return t.Kind() == reflect.Struct && t.NumField() == 1 && !t.Field(0).IsExported()
}

func inside(wrapper reflect.Value) reflect.Value {
	return reflect.NewAt(wrapper.Type().Field(0).Type, wrapper.Addr().UnsafePointer()).Elem()
}

// Key returns a field's key in JSON, which is empty if it has none.
func Key(field reflect.StructField) string {
	key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
	return strings.TrimPrefix(key, "-")
}

// Keyed returns the fields of the types T and *T in the struct that a pointer leads to, by their
// keys in JSON.
func Keyed[T any](pointer any) map[string]*T {
	fields := map[string]*T{}
	for field, value := range reflect.ValueOf(pointer).Elem().Fields() {
		if value.Kind() != reflect.Pointer {
			value = value.Addr()
		}
		if typed, isT := reflect.TypeAssert[*T](value); isT {
			fields[Key(field)] = typed
		}
	}
	return fields
}
