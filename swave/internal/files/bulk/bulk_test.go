package bulk

import (
	"bytes"
	"encoding/json"
	"reflect"
	"testing"
)

type tree struct {
	Name     string           `json:"name,omitempty"`
	Values   []float64        `json:"values"`
	Rows     [][]float64      `json:"rows,omitempty"`
	Children map[string]*tree `json:"children,omitempty"`
}

// someTree has lists that are nil, empty, and longer than one piece of WriteJSON.
func someTree() *tree {
	long := make([]float64, 5000)
	for i := range long {
		long[i] = 1 / float64(i+1)
	}
	return &tree{"<σ>", long, [][]float64{{1e-300}, {}, nil}, map[string]*tree{
		"b": {Values: []float64{2}}, "a": {Values: []float64{1, 3}}, "c": {},
	}}
}

func TestWriteJSONWritesWhatMarshalReturns(t *testing.T) {
	want, _ := json.Marshal(someTree())
	var got bytes.Buffer
	if err := WriteJSON(&got, someTree()); err != nil || got.String() != string(want)+"\n" {
		t.Errorf("got %.200s and the error %v, want %.200s", &got, err, want)
	}
}

func TestPackChangesNeitherTheValueNorItsCopy(t *testing.T) {
	value := someTree()
	var packed bytes.Buffer
	if err := Pack(&packed, value); err != nil || !reflect.DeepEqual(value, someTree()) {
		t.Fatalf("the value has changed, or the error is %v", err)
	}
	var unpacked tree
	if err := Unpack(&packed, &unpacked); err != nil || !reflect.DeepEqual(&unpacked, value) {
		t.Errorf("the copy differs, or the error is %v", err)
	}
}
