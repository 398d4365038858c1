// Package snapshot fixes the state of a value that its owner may go on to change.
// It also reaches unexported fields, as a scheme written in a notebook often has no others.
package snapshot

import (
	"reflect"
	"slices"
	"strings"
	"unsafe"
)

// shared lists the standard packages whose values are locks, files and the like, and not data.
var shared = []string{
	"bufio", "context", "errors", "fmt", "internal", "io", "log", "net", "os", "reflect",
	"runtime", "sync", "testing", "time",
}

func isShared(t reflect.Type) bool {
	first, _, _ := strings.Cut(t.PkgPath(), "/")
	return slices.Contains(shared, first)
}

type reference struct {
	address unsafe.Pointer
	length  int
	kind    reflect.Type
}

func referenceOf(v reflect.Value) reference {
	r := reference{address: v.UnsafePointer(), kind: v.Type()}
	if v.Kind() == reflect.Slice {
		r.length = v.Len()
	}
	return r
}

// Copy returns a value that shares no maps, slices or pointers with the given one.
// Functions and channels stay the same.
func Copy[T any](value T) T {
	copier{}.detach(reflect.ValueOf(&value).Elem())
	return value
}

// copier remembers its copies, so that a cycle stays a cycle.
type copier map[reference]reflect.Value

// detach replaces all that an addressable value refers to by copies.
func (c copier) detach(v reflect.Value) {
	if isShared(v.Type()) {
		return
	}
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			field := v.Field(i)
			c.detach(reflect.NewAt(field.Type(), field.Addr().UnsafePointer()).Elem())
		}
	case reflect.Array:
		c.detachItems(v)
	case reflect.Interface:
		if !v.IsNil() {
			v.Set(c.copyOf(v.Elem()))
		}
	case reflect.Pointer, reflect.Slice, reflect.Map:
		if !v.IsNil() && !isShared(v.Type().Elem()) {
			v.Set(c.duplicate(v))
		}
	}
}

func (c copier) copyOf(v reflect.Value) reflect.Value {
	copied := reflect.New(v.Type()).Elem()
	copied.Set(v)
	c.detach(copied)
	return copied
}

func (c copier) detachItems(list reflect.Value) {
	for i := 0; i < list.Len() && !isNumber(list.Type().Elem()); i++ {
		c.detach(list.Index(i))
	}
}

func isNumber(t reflect.Type) bool { return t.Kind() <= reflect.Complex128 }

func (c copier) duplicate(v reflect.Value) reflect.Value {
	if v.Kind() == reflect.Slice && isNumber(v.Type().Elem()) {
		return reflect.AppendSlice(reflect.MakeSlice(v.Type(), 0, v.Len()), v)
	}
	original := referenceOf(v)
	if known, seen := c[original]; seen {
		return known
	}
	switch v.Kind() {
	case reflect.Pointer:
		c[original] = reflect.New(v.Type().Elem())
		c[original].Elem().Set(v.Elem())
		c.detach(c[original].Elem())
	case reflect.Slice:
		c[original] = reflect.AppendSlice(reflect.MakeSlice(v.Type(), 0, v.Len()), v)
		c.detachItems(c[original])
	default:
		c[original] = reflect.MakeMapWithSize(v.Type(), v.Len())
		for key, item := range v.Seq2() {
			c[original].SetMapIndex(key, c.copyOf(item))
		}
	}
	return c[original]
}
