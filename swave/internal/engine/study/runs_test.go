package study

import (
	"slices"
	"testing"

	"github.com/stochwave/stochwave/swave/scheme"
)

func TestRunsAreTheReferenceAndEachSchemeFromCoarseToFine(t *testing.T) {
	euler := scheme.Euler{}
	taylor := scheme.Taylor{}
	s := Study{Kind: Convergence, Scheme: euler, Reference: taylor, Compare: []scheme.Scheme{taylor}}
	s.Equation.T = 3
	s.Steps = []float64{1, 1.5}
	// 24 is the least multiple of 2 and 3 that is 8 times the finest.
	want := []Run{{taylor, 24, 0}, {euler, 2, 0}, {euler, 3, 0}, {taylor, 2, 0}, {taylor, 3, 0}}
	if got, err := s.Runs(); !slices.Equal(got, want) {
		t.Errorf("in time: got %v and %v, want %v", got, err, want)
	}
	s.Compare = nil
	s.Steps = nil
	s.Step = 1
	s.Refinements = 1
	want = []Run{{taylor, 3, 3}, {euler, 3, 0}, {euler, 3, 1}}
	if got, err := s.Runs(); !slices.Equal(got, want) {
		t.Errorf("in space: got %v and %v, want %v", got, err, want)
	}
}
