package lists

import (
	"reflect"
	"strconv"
	"testing"
)

func TestItemsKeepTheirPlacesAndEmptyBecomesNil(t *testing.T) {
	rows := MapRows([][]int{{1, 2}, {}}, strconv.Itoa)
	if !reflect.DeepEqual(rows, [][]string{{"1", "2"}, nil}) {
		t.Errorf("got %#v", rows)
	}
	values := MapValues(map[string]int{"a": 1}, strconv.Itoa)
	if values["a"] != "1" || MapValues(map[string]int{}, strconv.Itoa) != nil {
		t.Errorf("got %v, or an empty map that is not nil", values)
	}
}
