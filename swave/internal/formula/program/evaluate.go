package program

import (
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Evaluate computes an expression at many points, a lane for each.
// Every variable in it has a slice of that length, or of one value for all points.
func Evaluate(n *expr.Node, points int, variables map[*expr.Node][]float64) []float64 {
	// The points go through one tile in turn, which saves copies of whole fields.
	rows := min(tileRows, max(1, (points+lanes.Width-1)/lanes.Width))
	tiles := map[*expr.Node][]lanes.Row{}
	plan := Compile([]*expr.Node{n}, func(*expr.Node) Variation { return WithNode })
	machine := plan.NewMachine(rows, func(variable *expr.Node) *lanes.Operand {
		tiles[variable] = make([]lanes.Row, rows)
		return lanes.Field(tiles[variable])
	}, nil)
	out := machine.Output(0)
	values := make([]float64, points)
	for first := 0; first < points; first += rows * lanes.Width {
		for variable, tile := range tiles {
			pack(tile, variables[variable], first)
		}
		machine.Prepare()
		for i := 0; i < rows && first+i*lanes.Width < points; i++ {
			copy(values[first+i*lanes.Width:], out.At(0, i)[:])
		}
	}
	return values
}

// pack fills a tile with the values from first on.
// Spare lanes repeat the last one, so that a Go function sees real points only.
func pack(tile []lanes.Row, values []float64, first int) {
	last := lanes.Splat(values[len(values)-1])
	for i := range tile {
		tile[i] = last
		copy(tile[i][:], values[min(first+i*lanes.Width, len(values)):])
	}
}
