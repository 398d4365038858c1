package show_test

import (
	"fmt"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/show"
)

func ExampleMesh() {
	problem := swave.Problem{Mesh: swave.Rectangle(4, 2)}
	show.Mesh(problem).Show()
	fmt.Println(len(show.Must(swave.Outline(problem)).Fixed), "edges are fixed")
	// Output:
	// Figure: mesh of 16 cells and 15 nodes (Save writes it to a file)
	// 12 edges are fixed
}
