package figure

// The first view of a surface, in radians.
const (
	Azimuth   = -0.6
	Elevation = 0.5
)

// Place is a point of the unit cube that holds a surface.
type Place [3]float64

type Label struct {
	At   Place  `json:"at"`
	Text string `json:"text"`
}

// Scaffold returns the floor grid and the axes round a surface, and their labels.
func (p Panel) Scaffold() (lines [][2]Place, labels []Label) {
	for i, axis := range []Axis{p.X, p.Y, p.Field.Z} {
		// Each function gives the place at a share of its axis, moved outwards by a gap.
		at := []func(share, gap float64) Place{
			func(share, gap float64) Place { return Place{share, -gap, 0} },
			func(share, gap float64) Place { return Place{1 + gap, share, 0} },
			func(share, gap float64) Place { return Place{-0.75 * gap, -0.5 * gap, share} },
		}[i]
		lines = append(lines, [2]Place{at(0, 0), at(1, 0)})
		for _, tick := range axis.Ticks(4) {
			share := (tick.At - axis.Min) / (axis.Max - axis.Min)
			inward := -1.0 // a tick on the floor runs right across it
			if i == 2 {
				inward = 0
			}
			lines = append(lines, [2]Place{at(share, 0.03), at(share, inward)})
			if i < 2 || share > 0.02 {
				labels = append(labels, Label{at(share, 0.14), tick.Label})
			}
		}
		if i < 2 {
			labels = append(labels, Label{at(0.5, 0.33), axis.Label + axis.OriginText()})
		} else {
			labels = append(labels, Label{at(1.15, 0), axis.Label})
		}
	}
	return append(lines, [2]Place{{0, 0, 0}, {0, 1, 0}}, [2]Place{{0, 1, 0}, {1, 1, 0}}), labels
}
