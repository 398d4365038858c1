package store_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
	"github.com/stochwave/stochwave/swave/internal/store/checkpoint"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func TestFurtherNormsSurviveFilesAndShards(t *testing.T) {
	study := swave.Study{
		Kind: "convergence", Problem: Small("u"), Scheme: swave.Euler{},
		Settings: swave.Settings{Steps: swave.Dyadic(2, 3), Samples: 70},
	}
	plain := Must(study.Run()).(*swave.Convergence)
	study.Settings.AllNorms = true
	whole := Must(study.Run()).(*swave.Convergence)
	if AsJSON(plain.V) != AsJSON(whole.V) || plain.VDual != nil || plain.UMax != nil {
		t.Error("AllNorms changes more than the further norms")
	}
	file := filepath.Join(t.TempDir(), "study.toml")
	MustDo(study.WriteFile(file))
	study = Must(swave.ReadStudy(file))
	study.Settings.Out = t.TempDir()
	if AsJSON(runShards(study, 3)) != AsJSON(whole) {
		t.Error("the shards of the study file give another result")
	}
	for _, damage := range []func(*swave.Convergence){
		func(c *swave.Convergence) { c.UMax = &swave.Rate{} },
		func(c *swave.Convergence) { c.Compared = []swave.Rates{plain.Rates} },
	} {
		path := Written(t, "result.json", AsJSON(new(With(*whole, damage))))
		if _, err := swave.Load[*swave.Convergence](path); err == nil {
			t.Error("a damaged result loads")
		}
	}
}

func shardable(folder string, samples int) swave.Study {
	return swave.Study{
		Kind:     "convergence",
		Problem:  Small("sin(u)"),
		Scheme:   swave.Corrected{},
		Settings: swave.Settings{Steps: swave.Dyadic(1, 2), Samples: samples, Out: folder},
	}
}

func runShards(study swave.Study, count int) swave.Result {
	for index := range count {
		MustDo(study.RunShard(count-1-index, count))
	}
	return Must(swave.Merge(study.Settings.Out))
}

func TestShardsMergeToTheBitsOfOneRun(t *testing.T) {
	for _, samples := range []int{1, 40, 333} {
		want := AsJSON(Must(shardable("", samples).Run()))
		for _, count := range []int{1, 3, 7} {
			folder := t.TempDir()
			merged := runShards(shardable(folder, samples), count)
			stored := Must(swave.Load[*swave.Convergence](folder))
			if AsJSON(merged) != want || AsJSON(stored) != want {
				t.Errorf("%d samples in %d shards differ from one run", samples, count)
			}
		}
	}
}

func TestMoreSamplesReuseTheFinishedOnes(t *testing.T) {
	folder := t.TempDir()
	for round, samples := range []int{50, 200, 333, 500} {
		study := shardable(folder, samples)
		var got swave.Result
		if round%3 == 0 {
			got = Must(study.Run())
		} else {
			got = runShards(study, 3)
		}
		if AsJSON(got) != AsJSON(Must(shardable("", samples).Run())) {
			t.Errorf("%d samples differ from one run", samples)
		}
	}
	// A mark in the stored sums can reach the next result only if they are reused.
	path := filepath.Join(folder, "samples-500-shard-0-of-1.checkpoint")
	data := Must(os.ReadFile(path))
	shard := Must(checkpoint.Decode(bytes.NewReader(data), int64(len(data)), checkpoint.Whole))
	shard.Sum.Blocks[0].DroppedDerivative = true
	shard.Builds = []string{"0.0.1 other"}
	MustDo(atomicfile.Stream(path, shard.Encode))
	result := Must(shardable(folder, 600).Run())
	if !HasNote(result, "derivative") || !HasNote(result, "mixed-builds") {
		t.Errorf("the stored samples were not reused:\n%v", result)
	}
}

func TestMergeNamesBadShards(t *testing.T) {
	const name = "samples-100-shard-1-of-3.checkpoint"
	other := With(shardable(t.TempDir(), 100), func(s *swave.Study) { s.Settings.Seed = 9 })
	MustDo(other.RunShard(1, 3))
	for words, spoil := range map[string]func(path string) error{
		"missing|shard 1/3": os.Remove,
		"shard 1 is doubled|copy.checkpoint": func(path string) error {
			return os.Link(path, filepath.Join(filepath.Dir(path), "copy.checkpoint"))
		},
		name + " is damaged": func(path string) error { return os.Truncate(path, 900) },
		name + " is foreign": func(path string) error {
			return os.Rename(filepath.Join(other.Settings.Out, name), path)
		},
	} {
		study := shardable(t.TempDir(), 100)
		runShards(study, 3)
		MustDo(spoil(filepath.Join(study.Settings.Out, name)))
		_, err := swave.Merge(study.Settings.Out)
		Refused(t, err, strings.Split(words, "|")...)
	}
}

func TestFolderOfAnotherStudyIsRefused(t *testing.T) {
	study := shardable(t.TempDir(), 20)
	Must(study.Run())
	_, err := With(study, func(s *swave.Study) { s.Problem.T = 2 }).Run()
	Refused(t, err, "another study")
	sameFolder := swave.Settings{Step: 1, Out: study.Settings.Out}
	_, err = swave.RunScheme(Small("u"), swave.Euler{}, sameFolder)
	Refused(t, err, "another study")
	Refused(t, study.RunShard(0, 2), "one of 1 shards")
}

func TestNoKindOfStudyOverwritesAnother(t *testing.T) {
	studies := []swave.Study{
		{Kind: "path", Settings: swave.Settings{Step: 0.5}},
		{Kind: "energy", Settings: swave.Settings{Step: 0.5}},
		{Kind: "exact-energy", Settings: swave.Settings{Step: 0.5}},
		{Kind: "convergence", Settings: swave.Settings{Steps: []float64{0.5}, Samples: 2}},
		{Kind: "exact-convergence", Settings: swave.Settings{Steps: []float64{0.5}}},
	}
	for _, first := range studies {
		folder := t.TempDir()
		placed := func(s swave.Study) swave.Study {
			s.Problem = Small("u")
			s.Scheme = swave.Euler{}
			s.Settings.Out = folder
			return s
		}
		want := AsJSON(Must(placed(first).Run()))
		for _, second := range studies {
			_, err := placed(second).Run()
			if second.Kind == first.Kind {
				MustDo(err)
				continue
			}
			Refused(t, err, "another study")
			if second.Kind == "energy" {
				Refused(t, placed(second).RunShard(0, 2), "another study")
			}
		}
		if AsJSON(Must(swave.Load[swave.Result](folder))) != want {
			t.Errorf("the %s was overwritten", first.Kind)
		}
	}
}

func TestDamageInsideAnEarlierRoundIsSeenByAllShards(t *testing.T) {
	folder := t.TempDir()
	runShards(shardable(folder, 64), 2)
	path := filepath.Join(folder, "samples-64-shard-1-of-2.checkpoint")
	data := Must(os.ReadFile(path))
	data[len(data)-100]++
	MustDo(os.WriteFile(path, data, 0o666))
	if missing := Must(shardable(folder, 64).MissingShards(2)); len(missing) != 1 {
		t.Errorf("the missing shards are %v", missing)
	}
	if AsJSON(runShards(shardable(folder, 200), 3)) != AsJSON(Must(shardable("", 200).Run())) {
		t.Error("the shards differ from one run")
	}
}
