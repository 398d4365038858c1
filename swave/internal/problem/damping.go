package problem

import (
	"fmt"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/magnitude"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// addOperators gives the system its M and L, and the B of the term −γv.
func (b builder) addOperators() error {
	damping, err := b.damping()
	b.Operators = b.Space.Operators(fem.Material{Damping: damping})
	return err
}

// damping returns γ at the centroids of the cells, or nil if it is 0 in all.
func (b builder) damping() ([]float64, error) {
	f, err := b.ParseAt(b.Mesh.Centroids, "damping", b.equation.Damping.Build, system.OfPlace)
	if err != nil {
		return nil, fmt.Errorf("%w\nWrite any other damping into F, as in -abs(u)*v", err)
	}
	if f.Is(0) {
		return nil, nil
	}
	centroids := b.Mesh.Centroids()
	gamma := b.Evaluate(f, centroids, nil)
	isWrong := func(x float64) bool { return !(x >= 0 && x <= magnitude.Max) }
	if cell := slices.IndexFunc(gamma, isWrong); cell >= 0 {
		return nil, fmt.Errorf("damping is %.4g at %s; give a finite value of at least 0, "+
			"and write a force that feeds energy in into F", gamma[cell], b.Mesh.Place(centroids[cell]))
	}
	if slices.Max(gamma) == 0 {
		return nil, nil
	}
	return gamma, nil
}
