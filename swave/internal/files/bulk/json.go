// Package bulk writes and reads values that hold many numbers, in little more memory than theirs.
// [WriteJSON] streams the text that users read. [Pack] and [Unpack] leave the doubles in binary.
package bulk

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"reflect"
	"slices"
	"strings"
)

// WriteJSON writes what json.Marshal returns, and a line feed, without holding it all.
// All fields of the value's structs must have tags, or be embedded structs.
// The keys of its maps must be strings.
func WriteJSON(to io.Writer, value any) error {
	w := &jsonWriter{Writer: bufio.NewWriterSize(to, 1<<16)}
	w.value(reflect.ValueOf(value))
	if w.err != nil {
		return w.err
	}
	w.text("\n")
	return w.Flush()
}

type jsonWriter struct {
	*bufio.Writer
	// piece is used over and over, as garbage would double the memory.
	piece bytes.Buffer
	err   error
}

// Like all writes here, text leaves its error for Flush to report.
func (w *jsonWriter) text(s string) { _, _ = w.WriteString(s) }

func (w *jsonWriter) value(v reflect.Value) {
	_, hasOwnForm := v.Interface().(json.Marshaler)
	switch kind := v.Kind(); {
	case w.err != nil:
	case !hasOwnForm && kind == reflect.Pointer && !v.IsNil():
		w.value(v.Elem())
	case !hasOwnForm && kind == reflect.Struct:
		w.text("{")
		w.fields(v, "")
		w.text("}")
	case !hasOwnForm && kind == reflect.Slice && v.Len() > 0:
		w.list(v)
	case !hasOwnForm && kind == reflect.Map && v.Len() > 0:
		w.table(v)
	default:
		_, _ = w.Write(w.marshal(v))
	}
}

func (w *jsonWriter) marshal(v reflect.Value) []byte {
	w.piece.Reset()
	if err := json.NewEncoder(&w.piece).Encode(v.Interface()); err != nil {
		w.err = err
	}
	return bytes.TrimSpace(w.piece.Bytes())
}

func (w *jsonWriter) list(v reflect.Value) {
	const numbersAtOnce = 4096
	separator := "["
	for at := 0; at < v.Len(); separator = "," {
		w.text(separator)
		if v.Type().Elem().Kind() > reflect.Float64 {
			w.value(v.Index(at))
			at++
			continue
		}
		end := min(v.Len(), at+numbersAtOnce)
		_, _ = w.Write(bytes.Trim(w.marshal(v.Slice(at, end)), "[]"))
		at = end
	}
	w.text("]")
}

func (w *jsonWriter) table(v reflect.Value) {
	separator := "{"
	for _, key := range sortedKeys(v) {
		w.text(separator + string(w.marshal(key)) + ":")
		w.value(v.MapIndex(key))
		separator = ","
	}
	w.text("}")
}

func sortedKeys(table reflect.Value) []reflect.Value {
	byText := func(a, b reflect.Value) int { return strings.Compare(a.String(), b.String()) }
	return slices.SortedFunc(table.Seq(), byText)
}

// fields returns the separator that the next field needs.
func (w *jsonWriter) fields(v reflect.Value, separator string) string {
	for field, value := range v.Fields() {
		key, option, _ := strings.Cut(field.Tag.Get("json"), ",")
		switch {
		case field.Anonymous:
			separator = w.fields(value, separator)
		case !field.IsExported() || option == "omitempty" && isEmpty(value):
		default:
			w.text(separator + `"` + key + `":`)
			w.value(value)
			separator = ","
		}
	}
	return separator
}

func isEmpty(v reflect.Value) bool {
	if v.Kind() == reflect.Slice || v.Kind() == reflect.Map {
		return v.Len() == 0
	}
	return v.Kind() != reflect.Struct && v.IsZero()
}
