// Package view projects triangles and lines onto pixels, orthographically and with a depth buffer.
package view

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// View is a picture of a mesh from one side, or from two opposite sides next to each other.
type View struct {
	// Pixels has a row for each height, from the lowest.
	Pixels [][]Pixel
	// Caption says from where the mesh is seen.
	Caption string
	// Left and Bottom place the picture's corner in the first camera's plane. Pitch is the side of
	// a pixel.
	Left, Bottom, Pitch float64
	cameras             []camera
	// hides is set if a triangle lies behind another.
	hides bool
}

// Pixel is the nearest point of a triangle, if one Covers the pixel's centre.
type Pixel struct {
	Covers   bool
	Triangle int
	Weights  [3]float64
	// ToEdge is the distance to the triangle's nearest edge and Span its longest edge, in pixels.
	ToEdge, Span float64
	// Light is 1 where the triangle faces the viewer, and less where it turns away.
	Light float64
	depth float64
}

// camera has the picture's axes, and what it adds to a place on them to get pixels.
type camera struct{ right, up, towards, shift mesh.Point }

func cameraFrom(direction mesh.Point) camera {
	towards := unit(direction)
	upwards := mesh.Point{0, 0, 1}
	if math.Abs(towards[2]) > 0.99 {
		upwards = mesh.Point{0, 1, 0}
	}
	right := unit(upwards.Cross(towards))
	return camera{right: right, up: towards.Cross(right), towards: towards}
}

func (c camera) turn(p mesh.Point) mesh.Point {
	return mesh.Point{p.Dot(c.right), p.Dot(c.up), p.Dot(c.towards)}
}

// project returns a point's column and row, and its nearness in the same unit.
func (v *View) project(c camera, p mesh.Point) mesh.Point {
	return scaled(c.turn(p).Minus(c.shift), 1/v.Pitch)
}

// Plan looks down on the plane of x and y. The mesh gets size pixels along its longer side.
func Plan(points []mesh.Point, cells [][]int, size int) *View {
	return newView(points, cells, size, cameraFrom(mesh.Point{0, 0, 1}))
}

// InSpace looks from a direction that suits the cells, and from the opposite one too if some hide
// others. Each side gets size pixels along its longer extent.
func InSpace(points []mesh.Point, cells [][]int, size int) *View {
	direction := directionFor(points, cells)
	front := cameraFrom(direction)
	v := newView(points, cells, size, front)
	caption := "seen from the direction " + nameOf(direction)
	if v.hides {
		back := cameraFrom(scaled(direction, -1))
		v = newView(points, cells, size, front, back)
		v.outline()
		caption += " and from the opposite one"
	}
	v.Caption = caption
	return v
}

func newView(points []mesh.Point, cells [][]int, size int, cameras ...camera) *View {
	v := &View{cameras: cameras}
	var width, height int
	for i, c := range cameras {
		low, high := mesh.BoundsOf(lists.Map(points, c.turn))
		extent := high.Minus(low)
		if i == 0 {
			v.Pitch = max(extent[0], extent[1]) / float64(size)
			// A thin mesh gets room round it, for the axes' labels and the colour bar.
			room := func(axis int) int {
				return max(size/4, int(extent[axis]/v.Pitch+0.5)) + size/16
			}
			width = room(0)
			height = room(1)
		}
		cameras[i].shift = mesh.Point{
			(low[0]+high[0])/2 - (float64(i)+0.5)*float64(width)*v.Pitch,
			(low[1]+high[1])/2 - 0.5*float64(height)*v.Pitch,
			low[2],
		}
	}
	v.Left = cameras[0].shift[0]
	v.Bottom = cameras[0].shift[1]
	for range height {
		v.Pixels = append(v.Pixels, make([]Pixel, width*len(cameras)))
	}
	for _, c := range cameras {
		for index, cell := range cells {
			if len(cell) == 3 {
				corner := func(k int) mesh.Point { return v.project(c, points[cell[k]]) }
				v.fill(index, [3]mesh.Point{corner(0), corner(1), corner(2)})
			}
		}
	}
	return v
}

// fill gives a projected triangle the pixels in which nothing is nearer.
func (v *View) fill(triangle int, corners [3]mesh.Point) {
	const deepestShade = 0.3
	const shades = 12 // few, to keep the pictures small
	normal := corners[1].Minus(corners[0]).Cross(corners[2].Minus(corners[0]))
	facing := math.Abs(normal[2]) / normal.Length()
	if !(facing > 1e-9) {
		return
	}
	var edges [3]mesh.Point // each lies opposite its corner
	var lengths [3]float64
	for k := range edges {
		edges[k] = corners[(k+2)%3].Minus(corners[(k+1)%3])
		lengths[k] = math.Hypot(edges[k][0], edges[k][1])
	}
	low, high := mesh.BoundsOf(corners[:])
	for j := max(0, int(low[1])); j <= min(int(high[1]), len(v.Pixels)-1); j++ {
		for i := max(0, int(low[0])); i <= min(int(high[0]), len(v.Pixels[j])-1); i++ {
			centre := mesh.Point{float64(i) + 0.5, float64(j) + 0.5}
			p := Pixel{Covers: true, Triangle: triangle, ToEdge: math.Inf(1)}
			p.Span = max(lengths[0], lengths[1], lengths[2])
			p.Light = 1 - deepestShade*math.Round(shades*(1-facing))/shades
			for k, edge := range edges {
				area := edge.Cross(centre.Minus(corners[(k+1)%3]))[2]
				p.Weights[k] = area / normal[2]
				p.Covers = p.Covers && p.Weights[k] >= -1e-9
				p.ToEdge = min(p.ToEdge, math.Abs(area)/lengths[k])
				p.depth += p.Weights[k] * corners[k][2]
			}
			old := &v.Pixels[j][i]
			v.hides = v.hides || p.Covers && old.Covers && math.Abs(p.depth-old.depth) > 0.5
			if p.Covers && (!old.Covers || p.depth > old.depth) {
				*old = p
			}
		}
	}
}

// outline darkens the pixels that lie just behind a nearer part, to tell the two apart.
func (v *View) outline() {
	const jump = 12 // in pixels; only a triangle that is seen almost edge-on is as steep
	for j := 1; j < len(v.Pixels)-1; j++ {
		row := v.Pixels[j]
		for i := 1; i < len(row)-1; i++ {
			around := [...]*Pixel{&row[i-1], &row[i+1], &v.Pixels[j-1][i], &v.Pixels[j+1][i]}
			for _, other := range around {
				if other.Covers && other.depth > row[i].depth+jump {
					row[i].Light = 0.5
				}
			}
		}
	}
}
