package noise

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// shortestEdges is Prim's spanning tree of a cell's corners. On a grid it runs along the axes.
func shortestEdges(corners []mesh.Point) (edges [][2]mesh.Point) {
	for joined := 1; joined < len(corners); joined++ {
		nearest := [2]int{0, joined}
		least := math.Inf(1)
		for i, a := range corners[:joined] {
			for j := joined; j < len(corners); j++ {
				along := corners[j].Minus(a)
				if along.Dot(along) < least {
					nearest = [2]int{i, j}
					least = along.Dot(along)
				}
			}
		}
		next := nearest[1]
		edges = append(edges, [2]mesh.Point{corners[nearest[0]], corners[next]})
		corners[joined], corners[next] = corners[next], corners[joined]
	}
	return edges
}

func mainAxis(p mesh.Point) int {
	sizes := []float64{math.Abs(p[0]), math.Abs(p[1]), math.Abs(p[2])}
	return slices.Index(sizes, slices.Max(sizes))
}

// between returns the point that lies the share s of the way from a to b.
func between(a, b mesh.Point, s float64) mesh.Point { return a.Plus(s, b.Minus(a)) }

func randomPointIn(corners []mesh.Point, random *rand.Rand) mesh.Point {
	point := corners[0]
	for i, corner := range corners[1:] {
		point = between(corner, point, math.Pow(random.Float64(), 1/float64(i+1)))
	}
	return point
}
