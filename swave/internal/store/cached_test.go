package store

import (
	"bytes"
	"runtime/debug"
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

func TestOnlyCodeAndItsNamesIdentifyABuild(t *testing.T) {
	buildOf := func(names ...string) string {
		source := fstest.MapFS{}
		for _, name := range names {
			source[name] = &fstest.MapFile{Data: []byte("text")}
		}
		return NewBuild("1.0.0", source).String()
	}
	for name, counts := range map[string]bool{
		"last.go": true, "latest/test.go": true, "draw/a/b/c/contest.go": true, "sum_arm64.s": true,
		"a_test.go": false, "a/testdata/b.go": false, "a.go~": false, "a/cpu.prof": false,
	} {
		if changes := buildOf("a.go", name) != buildOf("a.go"); changes != counts {
			t.Errorf("%s changes the build: %v", name, changes)
		}
	}
	if buildOf("sum_amd64.go") == buildOf("sum_arm64.go") {
		t.Error("a file's name decides where it is compiled, and must count")
	}
}

func TestOfAllModulesOnlyGonumChangesTheCacheKey(t *testing.T) {
	t.Cleanup(func() { readBuildInfo = debug.ReadBuildInfo })
	keyWith := func(gonum, plot string) string {
		readBuildInfo = func() (*debug.BuildInfo, bool) {
			return &debug.BuildInfo{Deps: []*debug.Module{
				{Path: "gonum.org/v1/plot", Version: plot},
				{Path: "gonum.org/v1/gonum", Version: gonum},
			}}, true
		}
		return string(NewBuild("", fstest.MapFS{}).cacheKey(study.Study{Scheme: scheme.Euler{}}))
	}
	if key := keyWith("v1", "v1"); key == keyWith("v2", "v1") || key != keyWith("v1", "v2") {
		t.Errorf("the key is %s", key)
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
