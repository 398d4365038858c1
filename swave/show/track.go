package show

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave"
)

// track lays a mesh of lines along one axis.
type track struct {
	label string
	// nodes are in the order of the axis, and places is where they lie on it. The first node of a
	// closed curve comes again at its end.
	nodes  []int
	places []float64
	// ends has the index after each connected piece.
	ends []int
}

// trackOf goes along x on an interval, and by arc length along a curve in the plane or in space.
func trackOf(g swave.Geometry) track {
	if len(g.Points[0]) > 1 {
		return arcTrack(g)
	}
	t := track{label: "x", ends: []int{len(g.Points)}}
	for node, point := range g.Points {
		t.nodes = append(t.nodes, node)
		t.places = append(t.places, point[0])
	}
	return t
}

func arcTrack(g swave.Geometry) (t track) {
	points := pointsOf(g)
	// unwalked has each node's neighbours along the cells that are not on the track yet.
	unwalked := make([][]int, len(points))
	for _, cell := range g.Cells {
		unwalked[cell[0]] = append(unwalked[cell[0]], cell[1])
		unwalked[cell[1]] = append(unwalked[cell[1]], cell[0])
	}
	arc := 0.0
	walkFrom := func(node int) {
		for {
			t.nodes = append(t.nodes, node)
			t.places = append(t.places, arc)
			if len(unwalked[node]) == 0 {
				t.ends = append(t.ends, len(t.nodes))
				return
			}
			next := unwalked[node][0]
			unwalked[node] = unwalked[node][1:]
			back := slices.Index(unwalked[next], node)
			unwalked[next] = slices.Delete(unwalked[next], back, back+1)
			step := points[next].Minus(points[node])
			arc += math.Sqrt(step.Dot(step))
			node = next
		}
	}
	// Open pieces start at an end. What is left after them is closed.
	for _, mostNeighbours := range []int{1, len(g.Cells)} {
		for node := range unwalked {
			for len(unwalked[node]) > 0 && len(unwalked[node]) <= mostNeighbours {
				walkFrom(node)
			}
		}
	}
	start := strings.Fields(fmt.Sprintf("%.4g", g.Points[t.nodes[0]]))
	t.label = "arc length from (" + strings.Trim(strings.Join(start, ", "), "[]") + ")"
	if len(t.ends) > 1 {
		t.label += fmt.Sprintf(", %d pieces in turn", len(t.ends))
	}
	return t
}

// draw takes values at the nodes, as a curve without its X, and gives each piece a curve.
func (t track) draw(label string, values Curve) Figure {
	var curves []Curve
	start := 0
	for _, end := range t.ends {
		along := func(atNodes []float64) (ordered []float64) {
			for i := start; i < end && len(atNodes) > 0; i++ {
				ordered = append(ordered, atNodes[t.nodes[i]])
			}
			return ordered
		}
		curves = append(curves, Curve{
			X: t.places[start:end], Y: along(values.Y),
			Low: along(values.Low), High: along(values.High),
		})
		start = end
	}
	return Lines(t.label, label, curves...)
}
