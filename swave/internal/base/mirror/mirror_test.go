package mirror

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
)

type (
	wrapped struct{ text string }
	Inner   struct{ X float64 }
	other   struct{ X float64 }

	public struct {
		Inner
		Name   wrapped
		Rows   [][]Inner
		ByName map[string]Inner
		Some   *Inner
		None   *Inner
		Shared []float64
	}
	internal struct {
		Shared     []float64
		None, Some *other
		ByName     map[string]*other
		Rows       [][]other
		Name       string
		X          float64
	}
)

func TestValuesCrossAndComeBack(t *testing.T) {
	from := internal{
		X: 1, Name: "a", Rows: [][]other{{{2}, {3}}, nil}, ByName: map[string]*other{"b": {4}},
		Some: &other{5}, Shared: []float64{6},
	}
	want := public{
		Inner{1}, wrapped{"a"}, [][]Inner{{{2}, {3}}, nil}, map[string]Inner{"b": {4}},
		&Inner{5}, nil, []float64{6},
	}
	got := Of[public](&from)
	if !reflect.DeepEqual(got, want) || &got.Shared[0] != &from.Shared[0] {
		t.Errorf("got %+v, want %+v with the same numbers in memory", got, want)
	}
	if back := Of[internal](got); !reflect.DeepEqual(back, from) {
		t.Errorf("came back as %+v, want %+v", back, from)
	}
}

func TestTheFirstSourceWithAFieldCounts(t *testing.T) {
	type pair struct{ X, Y float64 }
	if got := Of[*pair](other{1}, struct{ X, Y float64 }{2, 3}); *got != (pair{1, 3}) {
		t.Errorf("got %v, want {1 3}", *got)
	}
}

func TestAFieldOnOneSideOnlyIsNamed(t *testing.T) {
	defer func() {
		if text := fmt.Sprint(recover()); !strings.Contains(text, "[Added]") {
			t.Errorf("the panic is %q", text)
		}
	}()
	Of[struct{ X, Added float64 }](other{1})
}
