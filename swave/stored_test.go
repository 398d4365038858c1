package swave_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/files/bulk"
)

func resultsOfEachKind() []swave.Result {
	line := with(small("u"), func(p *swave.Problem) { p.Mesh = swave.Interval(2) })
	euler := swave.Euler{}
	printed := swave.Paper{Alpha: 1, PrintedStart: true}
	steps := swave.Dyadic(0, 1)
	fields := swave.Settings{Step: 0.5, Samples: 3, Fields: true, Probes: [][]float64{{0.5}}}
	inTime := swave.Settings{Steps: steps, Samples: 3, Functional: expr("u")}
	inTime.Compare = allSchemes[:1]
	inSpace := swave.Settings{Step: 1, Refinements: 1, Samples: 3}
	return []swave.Result{
		must(swave.RunScheme(line, printed, swave.Settings{Step: 0.5, Sample: 2})),
		must(swave.EnergyTrace(line, euler, fields)),
		must(swave.ConvergenceStudy(line, euler, inTime)),
		must(swave.ConvergenceStudy(line, euler, inSpace)),
		must(swave.ExactEnergy(line, swave.Equation{}, swave.Settings{Step: 0.5})),
		must(swave.ExactConvergence(line, euler, swave.Settings{Steps: steps})),
	}
}

// sameTable compares the digits that two results print.
func sameTable(a, b swave.Result) bool { return a.Table().String() == b.Table().String() }

func TestStoredResultLoadsWholeAndRerunsFromItsRecord(t *testing.T) {
	for _, result := range resultsOfEachKind() {
		want := asJSON(result)
		path := written(t, "result.json", want)
		if asJSON(must(swave.Load[swave.Result](path))) != want || asJSON(runFile(path)) != want {
			t.Errorf("a round trip changes %s", want)
		}
		for word, text := range map[string]string{
			"no whole result":  want[:len(want)-9],
			"update Stochwave": strings.Replace(want, `"format":1`, `"format":2`, 1),
		} {
			_, err := swave.Load[swave.Result](written(t, "result.json", text))
			refused(t, err, word)
		}
	}
}

// What format 1 stored must open in every later release, so these files never change.
func TestFilesOfFormat1StillOpen(t *testing.T) {
	for _, kind := range []string{"energy", "convergence"} {
		folder := t.TempDir()
		mustDo(os.CopyFS(folder, os.DirFS(filepath.Join("testdata", "format-1", kind))))
		stored := must(swave.Load[swave.Result](folder))
		merged := must(swave.Merge(folder))
		rerun := runFile(filepath.Join(folder, "study.toml"))
		for _, result := range []swave.Result{merged, rerun} {
			if !sameTable(result, stored) {
				t.Errorf("got\n%s\nwant\n%s", result.Table(), stored.Table())
			}
		}
	}
}

func releasedFolder(t *testing.T, name string) swave.Study {
	folder := t.TempDir()
	mustDo(os.CopyFS(folder, os.DirFS(filepath.Join("testdata", "format-1", name))))
	study := must(swave.ReadStudy(filepath.Join(folder, "study.toml")))
	study.Settings.Out = folder
	return study
}

func TestReleasedCheckpointResumesWithANote(t *testing.T) {
	for _, kind := range []string{"energy", "convergence"} {
		study := releasedFolder(t, kind)
		study.Settings.Samples = 100
		resumed := must(study.Run())
		study.Settings.Out = ""
		fresh := must(study.Run())
		if !hasNote(resumed, "mixed-builds") || !sameTable(resumed, fresh) {
			t.Errorf("got\n%v\nwant\n%v", resumed, fresh)
		}
	}
}

func TestReleasedCheckpointOfACorrectedProblemOpensAndTakesNoNewSamples(t *testing.T) {
	study := releasedFolder(t, "aliased")
	stored := must(swave.Load[swave.Result](study.Settings.Out))
	study.Settings.Samples = 100
	_, err := study.Run()
	refused(t, err, "release 0.1.0", "cannot resolve", "another folder")
	refused(t, study.RunShard(0, 2), "release 0.1.0")
	merged := must(swave.Merge(study.Settings.Out))
	if !hasNote(merged, "corrected") || !sameTable(merged, stored) {
		t.Errorf("got %v", merged)
	}
}

func TestStreamedJSONIsThatOfTheStandardLibrary(t *testing.T) {
	long := must(swave.EnergyTrace(small("u"), swave.Euler{}, swave.Settings{Step: 1e-4}))
	failed, _ := swave.RunScheme(small("sqrt(u)"), swave.Euler{}, swave.Settings{Step: 0.01})
	for _, result := range append(resultsOfEachKind(), long, failed) {
		var text strings.Builder
		mustDo(bulk.WriteJSON(&text, result))
		if text.String() != asJSON(result)+"\n" {
			t.Errorf("got\n%.2000s\nwant\n%.2000s", &text, asJSON(result))
		}
	}
}
