package problem

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/noise"
)

// DefaultShare is the share of a covariance's variance that is kept if none is given.
const DefaultShare = 0.99

// maxSmoothness bounds the solves in a step. Long before it, the noise is its lowest mode.
const maxSmoothness = 100

// Noise is the table [noise].
type Noise struct {
	Modes      []Formula `json:"modes,omitempty"`
	SineModes  int       `json:"sine_modes,omitempty"`
	Covariance Formula   `json:"covariance,omitzero"`
	Share      float64   `json:"share,omitempty"`

	CosineModes  int `json:"cosine_modes,omitempty"`
	FourierModes int `json:"fourier_modes,omitempty"`
	// Mode is a formula in the index j, which runs from 1 to Count.
	Mode  Formula `json:"mode,omitzero"`
	Count int     `json:"count,omitempty"`
	// Smoothness is a pointer, as 0 stands for white noise.
	Smoothness *float64 `json:"smoothness,omitempty"`
	Kappa      float64  `json:"kappa,omitempty"`

	Increments [][]float64 `json:"increments,omitempty"`
	Weighted   [][]float64 `json:"weighted_increments,omitempty"`
}

// Replays reports whether the noise follows one given path.
func (n Noise) Replays() bool { return len(n.Increments) > 0 }

// Listed counts the modes that are known before the mesh is.
func (n Noise) Listed() int {
	return n.SineModes + n.CosineModes + n.FourierModes + len(n.Modes) + n.Count
}

func (n Noise) check() error {
	hasKernel := n.Covariance.IsSet()
	kinds := []bool{
		n.SineModes != 0, len(n.Modes) > 0, hasKernel, n.Mode.IsSet(), n.Smoothness != nil,
		n.CosineModes != 0, n.FourierModes != 0,
	}
	given := slices.DeleteFunc(kinds, func(isSet bool) bool { return !isSet })
	switch count := n.Listed(); {
	case len(given) > 1:
		return errors.New("the noise has more than one of modes, sine_modes, cosine_modes, " +
			"fourier_modes, covariance, mode and smoothness; keep one")
	case n.Mode.IsSet() != (n.Count != 0):
		return errors.New("a series of modes needs both a formula in j and a count of 1 or more, " +
			`such as mode = "sqrt(2)*sin(j*pi*x)/j" and count = 100`)
	case n.Share != 0 && !hasKernel:
		return errors.New("share belongs to a covariance, and the noise has none; " +
			"add one, or remove share")
	case !(n.Share >= 0 && n.Share <= 1):
		return fmt.Errorf("the covariance is to keep the share %v of its variance; "+
			"give a share above 0 and up to 1, such as 0.95", n.Share)
	case count < 0 || count > noise.MaxModes:
		return fmt.Errorf("the noise has %d modes; give between 1 and %d, "+
			"or take white or smoothed noise, which has all that the mesh holds",
			count, noise.MaxModes)
	}
	return n.checkRoughness()
}

func (n Noise) checkRoughness() error {
	switch {
	case n.Smoothness == nil && n.Kappa != 0:
		return errors.New("kappa belongs to a smoothness, and the noise has none; " +
			"add one, or remove kappa")
	case n.Smoothness == nil:
	case !(*n.Smoothness >= 0 && *n.Smoothness <= maxSmoothness):
		return fmt.Errorf("the smoothness of the noise is %v; give 0 for white noise, "+
			"or more for a smoother one, up to %d", *n.Smoothness, maxSmoothness)
	case !(n.Kappa >= 0 && n.Kappa <= 1e100):
		return fmt.Errorf("kappa is %v; give 0, or a positive number up to 1e100, "+
			"such as the inverse of a correlation length", n.Kappa)
	}
	return nil
}

// CheckReplay compares the given path with what the schemes need.
func (n Noise) CheckReplay(modes, steps int, needsWeighted bool) error {
	rows := len(n.Increments)
	if rows%steps != 0 {
		return fmt.Errorf("the given path has %d rows of increments and the run needs %d; "+
			"give that many or a multiple, or change the step", rows, steps)
	}
	if (needsWeighted || len(n.Weighted) > 0) && len(n.Weighted) != rows {
		return fmt.Errorf("the given path has %d rows of increments and %d of "+
			"weighted increments; give as many of each", rows, len(n.Weighted))
	}
	for i, row := range slices.Concat(n.Increments, n.Weighted) {
		if len(row) != modes {
			return fmt.Errorf("row %d of the given path has %d numbers for %d modes; "+
				"give one for each mode", i%rows+1, len(row), modes)
		}
		for _, x := range row {
			if math.IsNaN(x) || math.IsInf(x, 0) {
				return fmt.Errorf("row %d of the given path holds %v; give finite numbers",
					i%rows+1, x)
			}
		}
	}
	return nil
}
