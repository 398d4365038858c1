package swave_test

import (
	"fmt"

	"github.com/stochwave/stochwave/swave"
)

func ExampleOutline() {
	outline, err := swave.Outline(swave.Problem{Mesh: swave.Interval(4)})
	fmt.Println(outline.Fixed, outline.Free, err)
	// Output: [[0] [4]] [] <nil>
}
