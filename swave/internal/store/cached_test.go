package store

import (
	"bytes"
	"testing"
	"testing/fstest"

	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/scheme"
)

func TestAnEditOfTheSourceChangesTheCacheKeyAndTheBuildsName(t *testing.T) {
	buildOf := func(code string) Build {
		return NewBuild("1.0.0", fstest.MapFS{"deep/down/kernel.s": {Data: []byte(code)}})
	}
	s := study.Study{Kind: study.Energy, Scheme: scheme.Euler{}}
	before := buildOf("ADD")
	after := buildOf("SUB")
	if !bytes.Equal(before.cacheKey(s), buildOf("ADD").cacheKey(s)) {
		t.Error("the same source gives another key")
	}
	if bytes.Equal(before.cacheKey(s), after.cacheKey(s)) || before.String() == after.String() {
		t.Error("an edit changes nothing")
	}
}

func TestTheIdentityLeavesOutWhatChangesNoSample(t *testing.T) {
	s := study.Study{Kind: study.Convergence, Scheme: scheme.Euler{}}
	s.Equation.T = 1
	s.Steps = []float64{0.25}
	same := s
	same.Samples = 99
	same.Threads = 3
	same.ReferenceStep = 0.25 / study.SafeReferenceRatio
	same.Scheme = &scheme.Euler{}
	other := s
	other.Seed = 1
	if !isSame(s)(identityOf(same)) || isSame(s)(identityOf(other)) {
		t.Errorf("identities:\n%s\n%s\n%s", identityOf(s), identityOf(same), identityOf(other))
	}
}
