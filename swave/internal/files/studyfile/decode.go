package studyfile

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/base/mirror"
	"github.com/stochwave/stochwave/swave/internal/base/spelling"
	"github.com/stochwave/stochwave/swave/internal/formula"
	"github.com/stochwave/stochwave/swave/internal/problem"
)

// decode fills dst from parsed TOML or JSON. Unlike the libraries' decoders it reads numbers as
// formulas, ignores the case of keys, takes a single value for a list of one, and suggests keys.
func decode(dst reflect.Value, value any, key string) error {
	if number, ok := value.(json.Number); ok {
		if whole, err := number.Int64(); err == nil {
			value = whole
		} else {
			value = number.String()
		}
	}
	if value == nil {
		return nil
	}
	if f, isFormula := dst.Addr().Interface().(*problem.Formula); isFormula {
		err := decodeText(reflect.ValueOf(&f.Text).Elem(), value, key)
		*f = problem.Text(f.Text)
		return err
	}
	switch dst.Kind() {
	case reflect.Pointer:
		dst.Set(reflect.New(dst.Type().Elem()))
		return decode(dst.Elem(), value, key)
	case reflect.Struct, reflect.Map:
		table, ok := value.(map[string]any)
		if !ok {
			return fmt.Errorf("%s must be a table; write a line [%[1]s] and its keys below", key)
		}
		if dst.Kind() == reflect.Map {
			return decodeMap(dst, table, key)
		}
		return decodeStruct(dst, table, key)
	case reflect.Slice:
		return decodeList(dst, value, key)
	case reflect.Bool:
		word := strings.ToLower(fmt.Sprint(value))
		if !isTruth(word) {
			return fmt.Errorf("%s is %.40v; write true or false, without quotes",
				key, fmt.Sprint(value))
		}
		dst.SetBool(word == "true")
		return nil
	case reflect.String:
		return decodeText(dst, value, key)
	}
	return decodeNumber(dst, value, key)
}

func decodeText(dst reflect.Value, value any, key string) error {
	switch value.(type) {
	case string, int64, float64:
		dst.SetString(fmt.Sprint(value))
		return nil
	}
	return fmt.Errorf("%s must be one piece of text; write it in quotes", key)
}

func decodeNumber(dst reflect.Value, value any, key string) error {
	var number float64
	switch value := value.(type) {
	case int64:
		if dst.CanInt() {
			dst.SetInt(value)
			return nil
		}
		number = float64(value)
	case float64:
		number = value
	case string:
		if whole, err := strconv.ParseInt(strings.TrimSpace(value), 10, 64); err == nil {
			return decodeNumber(dst, whole, key)
		}
		if percent, isShare := percentage(value); isShare && dst.CanFloat() {
			value = percent
		}
		var err error
		if number, err = formula.Number(value); err != nil {
			return fmt.Errorf("%s must be a number or a constant formula: %w", key, err)
		}
	default:
		return fmt.Errorf("%s must be one number, such as 0.5 or \"2^-7\"", key)
	}
	switch {
	case math.IsNaN(number) || math.IsInf(number, 0):
		return fmt.Errorf("%s is %v; give a finite number", key, number)
	case dst.CanFloat():
		dst.SetFloat(number)
	case number != math.Trunc(number) || math.Abs(number) > 1<<53:
		return fmt.Errorf("%s is %v; give a whole number of at most 15 digits", key, number)
	default:
		dst.SetInt(int64(number))
	}
	return nil
}

func decodeList(dst reflect.Value, value any, key string) error {
	list, isList := value.([]any)
	if !isList {
		dst.Set(reflect.MakeSlice(dst.Type(), 1, 1))
		return decode(dst.Index(0), value, key)
	}
	dst.Set(reflect.MakeSlice(dst.Type(), len(list), len(list)))
	for i, item := range list {
		if err := decode(dst.Index(i), item, key+"["+strconv.Itoa(i+1)+"]"); err != nil {
			return err
		}
	}
	return nil
}

func decodeMap(dst reflect.Value, table map[string]any, key string) error {
	dst.Set(reflect.MakeMap(dst.Type()))
	for _, name := range slices.Sorted(maps.Keys(table)) {
		item := reflect.New(dst.Type().Elem()).Elem()
		if err := decode(item, table[name], key+"."+name); err != nil {
			return err
		}
		dst.SetMapIndex(reflect.ValueOf(name), item)
	}
	return nil
}

func decodeStruct(dst reflect.Value, table map[string]any, key string) error {
	fields := fieldsOf(dst.Type())
	known := keysOf(dst.Type())
	seen := map[int]string{}
	for _, name := range slices.Sorted(maps.Keys(table)) {
		field := slices.IndexFunc(known, func(k string) bool { return sameKey(k, name) })
		path := strings.TrimPrefix(key+"."+name, ".")
		if field < 0 {
			return fmt.Errorf("the key %.60q is unknown; %s", path, suggestKey(name, known))
		}
		if other, twice := seen[field]; twice {
			return fmt.Errorf("%s and %s are the same key; keep one", path, other)
		}
		seen[field] = path
		if err := decode(dst.FieldByIndex(fields[field].Index), table[name], path); err != nil {
			return err
		}
	}
	return nil
}

var separators = strings.NewReplacer("_", "", "-", "", " ", "")

func sameKey(a, b string) bool {
	return strings.EqualFold(separators.Replace(a), separators.Replace(b))
}

// fieldsOf lists the fields that have a key, with those of embedded structs.
func fieldsOf(table reflect.Type) []reflect.StructField {
	return slices.DeleteFunc(reflect.VisibleFields(table), func(field reflect.StructField) bool {
		return mirror.Key(field) == ""
	})
}

func keysOf(table reflect.Type) []string { return lists.Map(fieldsOf(table), mirror.Key) }

// suggestKey first looks for the key in other tables, as a line that is added at the end of a file
// lands in the last one.
func suggestKey(name string, known []string) string {
	isName := func(key string) bool { return sameKey(key, name) }
	for _, field := range fieldsOf(reflect.TypeFor[file]()) {
		table := field.Type
		if table.Kind() == reflect.Pointer {
			table = table.Elem()
		}
		isTable := table.Kind() == reflect.Struct && len(keysOf(table)) > 0
		switch key := mirror.Key(field); {
		case !isTable && isName(key):
			return fmt.Sprintf("%s belongs at the top of the file, above the first [table]", key)
		case isTable && slices.ContainsFunc(keysOf(table), isName):
			return fmt.Sprintf("%s belongs under [%s]", name, key)
		}
	}
	return fmt.Sprintf("did you mean %s?", spelling.Nearest(name, known))
}
