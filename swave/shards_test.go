package swave_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
	"github.com/stochwave/stochwave/swave/internal/store/checkpoint"
)

func shardable(folder string, samples int) swave.Study {
	return swave.Study{
		Kind:     "convergence",
		Problem:  small("sin(u)"),
		Scheme:   swave.Corrected{},
		Settings: swave.Settings{Steps: swave.Dyadic(1, 2), Samples: samples, Out: folder},
	}
}

func runShards(study swave.Study, count int) swave.Result {
	for index := range count {
		mustDo(study.RunShard(count-1-index, count))
	}
	return must(swave.Merge(study.Settings.Out))
}

func TestShardsMergeToTheBitsOfOneRun(t *testing.T) {
	for _, samples := range []int{1, 40, 333} {
		want := asJSON(must(shardable("", samples).Run()))
		for _, count := range []int{1, 3, 7} {
			folder := t.TempDir()
			merged := runShards(shardable(folder, samples), count)
			stored := must(swave.Load[*swave.Convergence](folder))
			if asJSON(merged) != want || asJSON(stored) != want {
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
			got = must(study.Run())
		} else {
			got = runShards(study, 3)
		}
		if asJSON(got) != asJSON(must(shardable("", samples).Run())) {
			t.Errorf("%d samples differ from one run", samples)
		}
	}
	// A mark in the stored sums can reach the next result only if they are reused.
	path := filepath.Join(folder, "samples-500-shard-0-of-1.checkpoint")
	data := must(os.ReadFile(path))
	shard := must(checkpoint.Decode(bytes.NewReader(data), int64(len(data)), checkpoint.Whole))
	shard.Sum.Blocks[0].DroppedDerivative = true
	shard.Builds = []string{"0.0.1 other"}
	mustDo(atomicfile.Stream(path, shard.Encode))
	result := must(shardable(folder, 600).Run())
	if !hasNote(result, "derivative") || !hasNote(result, "mixed-builds") {
		t.Errorf("the stored samples were not reused:\n%v", result)
	}
}

func TestMergeNamesBadShards(t *testing.T) {
	const name = "samples-100-shard-1-of-3.checkpoint"
	other := with(shardable(t.TempDir(), 100), func(s *swave.Study) { s.Settings.Seed = 9 })
	mustDo(other.RunShard(1, 3))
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
		mustDo(spoil(filepath.Join(study.Settings.Out, name)))
		_, err := swave.Merge(study.Settings.Out)
		refused(t, err, strings.Split(words, "|")...)
	}
}

func TestFolderOfAnotherStudyIsRefused(t *testing.T) {
	study := shardable(t.TempDir(), 20)
	must(study.Run())
	_, err := with(study, func(s *swave.Study) { s.Problem.T = 2 }).Run()
	refused(t, err, "another study")
	sameFolder := swave.Settings{Step: 1, Out: study.Settings.Out}
	_, err = swave.RunScheme(small("u"), swave.Euler{}, sameFolder)
	refused(t, err, "another study")
	refused(t, study.RunShard(0, 2), "one of 1 shards")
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
			s.Problem = small("u")
			s.Scheme = swave.Euler{}
			s.Settings.Out = folder
			return s
		}
		want := asJSON(must(placed(first).Run()))
		for _, second := range studies {
			_, err := placed(second).Run()
			if second.Kind == first.Kind {
				mustDo(err)
				continue
			}
			refused(t, err, "another study")
			if second.Kind == "energy" {
				refused(t, placed(second).RunShard(0, 2), "another study")
			}
		}
		if asJSON(must(swave.Load[swave.Result](folder))) != want {
			t.Errorf("the %s was overwritten", first.Kind)
		}
	}
}

func TestDamageInsideAnEarlierRoundIsSeenByAllShards(t *testing.T) {
	folder := t.TempDir()
	runShards(shardable(folder, 64), 2)
	path := filepath.Join(folder, "samples-64-shard-1-of-2.checkpoint")
	data := must(os.ReadFile(path))
	data[len(data)-100]++
	mustDo(os.WriteFile(path, data, 0o666))
	if missing := must(shardable(folder, 64).MissingShards(2)); len(missing) != 1 {
		t.Errorf("the missing shards are %v", missing)
	}
	if asJSON(runShards(shardable(folder, 200), 3)) != asJSON(must(shardable("", 200).Run())) {
		t.Error("the shards differ from one run")
	}
}
