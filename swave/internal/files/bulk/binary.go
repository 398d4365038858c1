package bulk

import (
	"bufio"
	"encoding/binary"
	"encoding/json"
	"io"
	"reflect"
	"unsafe"
)

// Pack writes a line of JSON without the value's lists of doubles, and then those as they lie in
// memory. So only the same build can read it.
// The value must be a pointer, and is changed meanwhile.
func Pack(to io.Writer, value any) error {
	lists := listsIn(reflect.ValueOf(value), nil)
	numbers := make([][]float64, len(lists))
	for i, list := range lists {
		numbers[i] = *list
		if *list != nil {
			*list = []float64{}
		}
	}
	err := WriteJSON(to, value)
	for i, list := range lists {
		*list = numbers[i]
	}
	w := bufio.NewWriter(to)
	for _, list := range numbers {
		// Flush reports the errors of both.
		_, _ = w.Write(binary.NativeEndian.AppendUint64(nil, uint64(len(list))))
		_, _ = w.Write(bytesOf(list))
	}
	if err != nil {
		return err
	}
	return w.Flush()
}

// Unpack reads what Pack wrote into an empty value. The data must be undamaged.
func Unpack(from io.Reader, value any) error {
	r := bufio.NewReader(from)
	line, err := r.ReadBytes('\n')
	if err != nil {
		return err
	}
	if err := json.Unmarshal(line, value); err != nil {
		return err
	}
	for _, list := range listsIn(reflect.ValueOf(value), nil) {
		var length uint64
		if err := binary.Read(r, binary.NativeEndian, &length); err != nil {
			return err
		}
		if length > 0 {
			*list = make([]float64, length)
		}
		if _, err := io.ReadFull(r, bytesOf(*list)); err != nil {
			return err
		}
	}
	return nil
}

func bytesOf(list []float64) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(list))), 8*len(list))
}

// listsIn appends the value's lists of doubles, except those in types with their own JSON form.
func listsIn(v reflect.Value, lists []*[]float64) []*[]float64 {
	if !v.IsValid() || !v.CanInterface() || v.Type().Implements(reflect.TypeFor[json.Marshaler]()) {
		return lists
	}
	switch v.Kind() {
	case reflect.Pointer:
		return listsIn(v.Elem(), lists)
	case reflect.Struct:
		for _, field := range v.Fields() {
			lists = listsIn(field, lists)
		}
	case reflect.Map:
		// Only behind a pointer can a map's lists be changed.
		if v.Type().Elem().Kind() == reflect.Pointer {
			for _, key := range sortedKeys(v) {
				lists = listsIn(v.MapIndex(key), lists)
			}
		}
	case reflect.Slice:
		if list, isNumbers := v.Addr().Interface().(*[]float64); isNumbers {
			return append(lists, list)
		}
		for i := 0; i < v.Len() && v.Type().Elem().Kind() > reflect.Float64; i++ {
			lists = listsIn(v.Index(i), lists)
		}
	}
	return lists
}
