package mesh

import "math"

// Point has zeros beyond the mesh's axes.
type Point [3]float64

func (p Point) Minus(q Point) Point { return Point{p[0] - q[0], p[1] - q[1], p[2] - q[2]} }

func (p Point) Dot(q Point) float64 { return p[0]*q[0] + p[1]*q[1] + p[2]*q[2] }

func (p Point) Cross(q Point) Point {
	return Point{p[1]*q[2] - p[2]*q[1], p[2]*q[0] - p[0]*q[2], p[0]*q[1] - p[1]*q[0]}
}

// Plus returns p + factor·q.
func (p Point) Plus(factor float64, q Point) Point {
	return Point{p[0] + factor*q[0], p[1] + factor*q[1], p[2] + factor*q[2]}
}

// Length does not underflow where the square would.
func (p Point) Length() float64 { return math.Hypot(math.Hypot(p[0], p[1]), p[2]) }

func (p Point) unit() Point {
	length := p.Length()
	return Point{p[0] / length, p[1] / length, p[2] / length}
}
