package store_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

// sameTable compares the digits that two results print.
func sameTable(a, b swave.Result) bool { return a.Table().String() == b.Table().String() }

// What format 1 stored must open in every later release, so these files never change.
func TestFilesOfFormat1StillOpen(t *testing.T) {
	for _, kind := range []string{"energy", "convergence"} {
		folder := t.TempDir()
		MustDo(os.CopyFS(folder, os.DirFS(filepath.Join("../../testdata/format-1", kind))))
		stored := Must(swave.Load[swave.Result](folder))
		merged := Must(swave.Merge(folder))
		rerun := RunFile(filepath.Join(folder, "study.toml"))
		for _, result := range []swave.Result{merged, rerun} {
			if !sameTable(result, stored) {
				t.Errorf("got\n%s\nwant\n%s", result.Table(), stored.Table())
			}
		}
	}
}

func releasedFolder(t *testing.T, name string) swave.Study {
	folder := t.TempDir()
	MustDo(os.CopyFS(folder, os.DirFS(filepath.Join("../../testdata/format-1", name))))
	study := Must(swave.ReadStudy(filepath.Join(folder, "study.toml")))
	study.Settings.Out = folder
	return study
}

func TestReleasedCheckpointResumesWithANote(t *testing.T) {
	for _, kind := range []string{"energy", "convergence"} {
		study := releasedFolder(t, kind)
		study.Settings.Samples = 100
		resumed := Must(study.Run())
		study.Settings.Out = ""
		fresh := Must(study.Run())
		if !HasNote(resumed, "mixed-builds") || !sameTable(resumed, fresh) {
			t.Errorf("got\n%v\nwant\n%v", resumed, fresh)
		}
	}
}

func TestReleasedCheckpointOfACorrectedProblemOpensAndTakesNoNewSamples(t *testing.T) {
	study := releasedFolder(t, "aliased")
	stored := Must(swave.Load[swave.Result](study.Settings.Out))
	study.Settings.Samples = 100
	_, err := study.Run()
	Refused(t, err, "release 0.1.0", "cannot resolve", "another folder")
	Refused(t, study.RunShard(0, 2), "release 0.1.0")
	merged := Must(swave.Merge(study.Settings.Out))
	if !HasNote(merged, "corrected") || !sameTable(merged, stored) {
		t.Errorf("got %v", merged)
	}
}
