package store

import (
	"context"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/files/studyfile"
)

const expectationJSON = `{"study": "expectation", "functional": "u^2", "tolerance": 0.002,
	"problem": {"T": 1, "u0": "sin(pi*x)", "sigma": "2*u"}, "mesh": {"cells": [8]},
	"noise": {"sine_modes": 1}, "scheme": {"name": "crank-nicolson"}}`

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// inRounds returns a small study whose larger requests are shared out all the same.
func inRounds(t *testing.T) (Build, study.Study) {
	t.Setenv("SWAVE_CACHE", "off")
	usual := leastShared
	leastShared = 2e5
	t.Cleanup(func() { leastShared = usual })
	return NewBuild("test", fstest.MapFS{}), must(studyfile.FromJSON([]byte(expectationJSON)))
}

func says(t *testing.T, err error, words string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), words) {
		t.Errorf("got the error %v, want one with %q", err, words)
	}
}

func TestShardsOfAnExpectationGiveItsBitsInRounds(t *testing.T) {
	b, s := inRounds(t)
	want := must(b.Run(s))
	s.Out = t.TempDir()
	rounds := 0
	for ; must(MissingShards(s, 3)) != nil; rounds++ {
		if rounds > 0 {
			_, err := b.Merge(s.Out)
			says(t, err, "needs another round")
		}
		for _, index := range []int{2, 1} {
			must(0, b.RunShard(s, index, 3))
		}
		_, err := b.Merge(s.Out)
		says(t, err, "lacks the shards [0]")
		says(t, b.RunShard(s, 0, 2), "keep the number")
		if missing := must(MissingShards(s, 3)); !slices.Equal(missing, []int{0}) || rounds > 20 {
			t.Fatalf("round %d lacks the shards %v", rounds, missing)
		}
		must(0, b.RunShard(s, 0, 3))
	}
	if got := must(b.Merge(s.Out)); !reflect.DeepEqual(got.Content, want.Content) || rounds < 2 {
		t.Errorf("%d rounds give %+v, want %+v", rounds, got.Expectation, want.Expectation)
	}
	if got := must(b.Run(s)); !reflect.DeepEqual(got.Content, want.Content) {
		t.Errorf("a whole run in that folder gives %+v", got.Expectation)
	}
}

// stopsAfter is a context that ends once a folder holds that many checkpoints.
func stopsAfter(t *testing.T, folder string, files int) context.Context {
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		for ctx.Err() == nil {
			if len(must(filepath.Glob(filepath.Join(folder, "*.checkpoint")))) >= files {
				cancel()
			}
			time.Sleep(200 * time.Microsecond)
		}
	}()
	return ctx
}

func TestAnExpectationResumesFromAnyInterruptToTheSameBits(t *testing.T) {
	b, s := inRounds(t)
	if !testing.Short() {
		s.Tolerance = 0.001
	}
	want := must(b.Run(s))
	s.Out = t.TempDir()
	interrupts := 0
	for files := 1; ; files += 2 {
		s.Context = stopsAfter(t, s.Out, files)
		got, _ := b.Run(s)
		if got == nil || got.Partial {
			interrupts++
			continue
		}
		if !reflect.DeepEqual(got.Content, want.Content) || interrupts == 0 {
			t.Errorf("%d interrupts give %+v, want %+v", interrupts, got.Expectation, want.Expectation)
		}
		return
	}
}

func TestLevelsOnTheSecondReleasesPolygonAreNotMixedWithRoundOnes(t *testing.T) {
	b, smooth := inRounds(t)
	disc := must(studyfile.FromJSON([]byte(`{"study": "expectation", "functional": "u", "tolerance": 0.1,
		"refine_mesh": true, "problem": {"T": 1, "F": "1"}, "mesh": {"shape": "disc", "cells": [1]},
		"scheme": {"name": "corrected"}}`)))
	second := NewBuild("0.2.0", fstest.MapFS{})
	disc.Out, smooth.Out = t.TempDir(), t.TempDir()
	must(second.Run(disc))
	must(second.Run(smooth))
	_, err := b.Run(disc)
	says(t, err, "holds samples of release 0.2.0")
	must(b.Run(smooth))
}
