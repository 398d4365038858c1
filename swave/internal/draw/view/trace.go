package view

import "github.com/stochwave/stochwave/swave/internal/space/mesh"

// Trace returns the stretches of an edge that show, from each side, as places in the plane of Left
// and Bottom. The edge may be a single point.
func (v *View) Trace(from, to mesh.Point) (traces [][2][2]float64) {
	for _, c := range v.cameras {
		a := v.project(c, from)
		b := v.project(c, to)
		steps := 1 + int(b.Minus(a).Length()/2)
		at := func(step float64) mesh.Point {
			share := step / float64(steps)
			return scaled(a, 1-share).Minus(scaled(b, -share))
		}
		place := func(step int) [2]float64 {
			p := at(float64(step))
			return [2]float64{v.Left + v.Pitch*p[0], v.Bottom + v.Pitch*p[1]}
		}
		start := 0
		for step := range steps + 1 {
			if step < steps && v.shows(at(float64(step)+0.5)) {
				continue
			}
			if step > start {
				traces = append(traces, [2][2]float64{place(start), place(step)})
			}
			start = step + 1
		}
	}
	return traces
}

// shows looks at the pixels round a projected point too, since its own may lie on a steep slope.
func (v *View) shows(p mesh.Point) bool {
	for j := max(0, int(p[1])-1); j <= min(int(p[1])+1, len(v.Pixels)-1); j++ {
		for i := max(0, int(p[0])-1); i <= min(int(p[0])+1, len(v.Pixels[j])-1); i++ {
			if pixel := v.Pixels[j][i]; !pixel.Covers || pixel.depth < p[2]+3 {
				return true
			}
		}
	}
	return false
}
