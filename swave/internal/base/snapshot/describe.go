package snapshot

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
)

// Describe returns text that differs whenever the data in two values differ.
// Unlike %#v it follows pointers, and holds no address.
func Describe(value any) string { return describe(reflect.ValueOf(value), nil) }

func describe(v reflect.Value, within []reference) string {
	if !v.IsValid() {
		return "nil"
	}
	if isShared(v.Type()) && !isNumber(v.Type()) && v.Kind() != reflect.Interface {
		return v.Type().String()
	}
	if kind := v.Kind(); kind == reflect.Pointer || kind == reflect.Slice || kind == reflect.Map {
		if depth := slices.Index(within, referenceOf(v)); depth >= 0 {
			return fmt.Sprint("cycle ", depth)
		}
		within = append(within, referenceOf(v))
	}
	var parts []string
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		return describe(v.Elem(), within)
	case reflect.Func, reflect.Chan, reflect.UnsafePointer:
		return fmt.Sprint(v.Type(), " ", v.IsNil())
	case reflect.Struct:
		for _, field := range v.Fields() {
			parts = append(parts, describe(field, within))
		}
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			parts = append(parts, describe(v.Index(i), within))
		}
	case reflect.Map:
		for entry := v.MapRange(); entry.Next(); {
			parts = append(parts, describe(entry.Key(), within)+":"+describe(entry.Value(), within))
		}
		slices.Sort(parts)
	case reflect.String:
		return fmt.Sprintf("%q", v.String())
	default:
		parts = append(parts, fmt.Sprintf("%#v", v))
	}
	return v.Type().String() + "{" + strings.Join(parts, ",") + "}"
}
