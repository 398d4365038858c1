package analysis

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/engine"
)

func (r *Record) noteBoundary(o *engine.Outcome) {
	const rough = "The jump makes the data rough, " +
		"so expect lower orders and an energy that grows as the mesh is refined."
	value := "0"
	if o.Driven {
		value = "the boundary's value"
	}
	for _, data := range o.DataOffBoundary {
		r.AddNote("boundary-data", "%s, and was set to %s there. %s", data, value, rough)
	}
	for _, data := range o.DataOffPeriod {
		r.AddNote("boundary-data", "%s, which is the same point of a periodic boundary and takes "+
			"the first value. %s", data, rough)
	}
	noise := o.Study.Noise
	if (o.Free || o.Periodic) && noise.SineModes > 0 || o.Periodic && noise.CosineModes > 0 {
		r.AddNote("modes", "These modes are not the waves of this boundary. SineModes fit a fixed one, "+
			"CosineModes (cosine_modes) a free one, and FourierModes (fourier_modes) a periodic one.")
	}
	step := slices.Max(append([]float64{o.Study.Step}, o.Study.Steps...))
	if o.RoughDrive {
		r.AddNote("unresolved-data", "The boundary's value is not smooth inside the domain. Schemes "+
			"step u less that value, so they lose accuracy, and some gain much energy. "+
			"Let it continue smoothly, as (1 − x)·sin t does from the end x = 0.")
	}
	if o.Driven && step > o.DriveTime/2 {
		r.AddNote("unresolved-data", "The boundary's value changes within a time of %.2g, which the "+
			"step %.2g cannot follow, so the result may be far off. Use a step well below that.",
			o.DriveTime, step)
	}
	if o.LostEigenvalue*step*o.Study.Equation.T > 1e-6 {
		r.AddNote("scale", "Nothing holds the mean of u, and at steps this long rounding moves it. "+
			"Check the units of T and a, or use a shorter step.")
	}
}
