// Package store runs a study through what is already known of it, so that no sample is computed
// twice and none is mixed with another study's. Two things decide what is the same: the study's
// identity (identity.go) and the [Build].
//
// A study without a folder goes through the cache, which keeps whole reports (cached.go). One with
// a folder keeps its sums there as checkpoints (folder.go, saver.go), under a [Lock]. Shards share
// out its samples, [Build.Merge] joins them, and a whole run is shard 0 of 1. history.go
// knows which samples of earlier releases are wrong.
//
// An expectation learns its numbers of samples as it goes. expectation.go fetches those that
// package multilevel asks for, and rounds.go keeps each such request as a set of shards.
package store

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/compute"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Build is the program that computes. A hash of its source identifies it, and not one of its
// executable: each cell of a notebook is another executable, and all must share the cache.
type Build struct {
	version    string
	sourceHash func() []byte
}

// NewBuild takes a release's number, and folders with all the source that results depend on.
// Only Go and assembly count, so tests, their data and stray files leave the build the same.
func NewBuild(version string, source fs.FS) Build {
	return Build{version, sync.OnceValue(func() []byte {
		hash := sha256.New()
		// Embedded files are always readable.
		_ = fs.WalkDir(source, ".", func(name string, entry fs.DirEntry, _ error) error {
			if entry.Name() == "testdata" && entry.IsDir() {
				return fs.SkipDir
			}
			isCode := strings.HasSuffix(name, ".go") || strings.HasSuffix(name, ".s")
			if isCode && !strings.HasSuffix(name, "_test.go") {
				data, _ := fs.ReadFile(source, name)
				fmt.Fprintln(hash, name, len(data))
				hash.Write(data)
			}
			return nil
		})
		return hash.Sum(nil)
	})}
}

// String names the build in checkpoints.
func (b Build) String() string {
	return fmt.Sprintf("%s %s %.6x", b.version, lanes.Kernels(), b.sourceHash())
}

// Report analyses an outcome of this build.
func (b Build) Report(o *engine.Outcome) *analysis.Report {
	return b.signed(analysis.Of(o))
}

func (b Build) signed(report *analysis.Report) *analysis.Report {
	report.Version = b.version
	report.Kernels = lanes.Kernels()
	return report
}

// Run returns a study's report, which is partial after an interrupt. An error beside a report adds
// to what that says. The caller saves the result of a study that has a folder.
func (b Build) Run(s study.Study) (report *analysis.Report, err error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	if s.Out == "" {
		report, err = b.runCached(s.Frozen())
	} else {
		report, err = b.runInFolder(s.Frozen())
	}
	if report != nil && errors.Is(err, context.Canceled) {
		return report, nil
	}
	return report, err
}

func (b Build) runWhole(s study.Study) (*analysis.Report, error) {
	if s.Kind == study.Expectation {
		return b.runExpectation(s)
	}
	outcome, err := compute.Whole(s)
	if outcome == nil {
		return nil, err
	}
	return b.Report(outcome), err
}
