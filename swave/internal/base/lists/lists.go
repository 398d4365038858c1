// Package lists converts slices and maps item by item. An empty one becomes nil.
package lists

// Map returns f of each item.
func Map[A, B any](items []A, f func(A) B) (converted []B) {
	for _, item := range items {
		converted = append(converted, f(item))
	}
	return converted
}

// MapRows returns f of each item of a table.
func MapRows[A, B any](rows [][]A, f func(A) B) [][]B {
	return Map(rows, func(row []A) []B { return Map(row, f) })
}

// MapValues returns f of each value, under the same names.
func MapValues[A, B any](items map[string]A, f func(A) B) map[string]B {
	if len(items) == 0 {
		return nil
	}
	converted := map[string]B{}
	for name, item := range items {
		converted[name] = f(item)
	}
	return converted
}
