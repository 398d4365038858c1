package problem

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/model"
)

// DefaultShare is the share of a covariance's variance that is kept if none is given.
const DefaultShare = 0.99

// Noise is the table [noise].
type Noise struct {
	Modes      []Formula `json:"modes,omitempty" toml:"modes,omitempty"`
	SineModes  int       `json:"sine_modes,omitempty" toml:"sine_modes,omitempty"`
	Covariance Formula   `json:"covariance,omitzero" toml:"covariance,omitempty"`
	Share      float64   `json:"share,omitempty" toml:"share,omitempty"`

	Increments [][]float64 `json:"increments,omitempty" toml:"increments,omitempty"`
	Weighted   [][]float64 `json:"weighted_increments,omitempty" toml:"weighted_increments,omitempty"`
}

// Replays reports whether the noise follows one given path.
func (n Noise) Replays() bool { return len(n.Increments) > 0 }

// Listed counts the modes that are known before the mesh is.
func (n Noise) Listed() int { return n.SineModes + len(n.Modes) }

func (n Noise) check() error {
	hasKernel := n.Covariance.IsSet()
	switch count := n.Listed(); {
	case n.SineModes != 0 && len(n.Modes) > 0 || hasKernel && count != 0:
		return errors.New("the noise has more than one of modes, sine_modes and covariance; " +
			"keep one")
	case n.Share != 0 && !hasKernel:
		return errors.New("share belongs to a covariance, and the noise has none; " +
			"add one, or remove share")
	case !(n.Share >= 0 && n.Share <= 1):
		return fmt.Errorf("the covariance is to keep the share %v of its variance; "+
			"give a share above 0 and up to 1, such as 0.95", n.Share)
	case count < 0 || count > model.MaxModes:
		return fmt.Errorf("the noise has %d modes; give between 1 and %d", count, model.MaxModes)
	}
	return nil
}

func (n Noise) addTo(spec *model.Spec) {
	if n.Covariance.IsSet() {
		spec.Kernel = n.Covariance.Build
		spec.KernelShare = cmp.Or(n.Share, DefaultShare)
	}
	spec.Modes = lists.Map(slices.Concat(n.Modes, sineModes(spec.Mesh, n.SineModes)), builder)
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
