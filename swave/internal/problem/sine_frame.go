package problem

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// sineFrame is the box round a mesh, with an axis for each of the mesh's dimensions.
type sineFrame struct {
	// offsets holds a formula for each axis: the distance from the box's lower side.
	offsets []string
	size    mesh.Point
}

// frameOf finds none for a mesh that is curved, or for a plane that is tilted against the axes.
func frameOf(grid *mesh.Mesh) (frame sineFrame, found bool) {
	low, high := grid.Bounds()
	size := high.Minus(low)
	blur := 1e-9*lengthOf(size) + 1e-14*lengthOf(low)
	for axis := range grid.Axes() {
		if !grid.IsEmbedded() || size[axis] > blur {
			frame.size[len(frame.offsets)] = size[axis]
			frame.offsets = append(frame.offsets, fmt.Sprintf("%c-(%v)", "xyz"[axis], low[axis]))
		}
	}
	if grid.Dim == 1 && len(frame.offsets) > 1 {
		return frameOfLine(grid, blur)
	}
	return frame, len(frame.offsets) == grid.Dim
}

// frameOfLine measures along a line, if no point lies further from it than blur.
func frameOfLine(grid *mesh.Mesh, blur float64) (frame sineFrame, found bool) {
	end := farthest(grid.Points, grid.Points[0])
	start := farthest(grid.Points, end)
	along := end.Minus(start)
	length := lengthOf(along)
	offset := "0"
	for axis := range grid.Axes() {
		along[axis] /= length
		offset += fmt.Sprintf("+(%v)*(%c-(%v))", along[axis], "xyz"[axis], start[axis])
	}
	isOff := func(p mesh.Point) bool { return lengthOf(p.Minus(start).Cross(along)) > blur }
	return sineFrame{[]string{offset}, mesh.Point{length}}, !slices.ContainsFunc(grid.Points, isOff)
}

func farthest(points []mesh.Point, from mesh.Point) mesh.Point {
	best := from
	for _, p := range points {
		if lengthOf(p.Minus(from)) > lengthOf(best.Minus(from)) {
			best = p
		}
	}
	return best
}

func lengthOf(p mesh.Point) float64 { return math.Sqrt(p.Dot(p)) }

// checkSines refuses sines where they would be neither orthogonal nor of the right size.
func (n Noise) checkSines(grid *mesh.Mesh) error {
	if n.SineModes+n.CosineModes+n.FourierModes <= 0 {
		return nil
	}
	if _, found := frameOf(grid); found {
		return nil
	}
	return errors.New("sine, cosine and Fourier modes need a straight line or a plane along two " +
		"axes, and this mesh is curved or tilted; use swave.Modes, swave.Covariance " +
		"or swave.SmoothedNoise, or modes, covariance or smoothness in a study file")
}
