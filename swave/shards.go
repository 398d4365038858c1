package swave

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/stochwave/stochwave/swave/internal/base/fault"
	"github.com/stochwave/stochwave/swave/internal/store/checkpoint"
)

// RunShard computes share index, counted from 0, of count shares of the samples, and keeps it in the folder
// Settings.Out. It resumes from what is there. Merge joins the shares.
func (s Study) RunShard(index, count int) error {
	return fault.Guard(func() error {
		if index < 0 || index >= count {
			return fmt.Errorf("there is no shard %d of %d; count from 0 to one less than their number", index, count)
		}
		j, folder, err := s.openFolder(count)
		if err == nil {
			_, err = j.runShard(folder, index, count)
		}
		if isInterrupt(err) {
			return fmt.Errorf("the shard was stopped; run it again to go on: %w", err)
		}
		return err
	})
}

// MissingShards lists those of count shards that the folder Settings.Out does not hold in full.
func (s Study) MissingShards(count int) (missing []int, err error) {
	err = fault.Guard(func() error {
		j, folder, err := s.openFolder(count)
		if err == nil {
			missing = folder.Missing(j.study.Settings.Samples, count)
		}
		return err
	})
	return missing, err
}

// Merge joins the shards in a folder to the result of a single run, bit for bit, and stores that there for Load.
func Merge(folder string) (result Result, err error) {
	err = fault.Guard(func() error {
		stored, err := checkpoint.Open(folder)
		if err != nil {
			return err
		}
		all, err := stored.Merge(identify)
		if err != nil {
			return err
		}
		var study Study
		if err := json.Unmarshal(all.Study, &study); err != nil {
			return err
		}
		study.Settings.Samples = all.Samples
		j, err := study.newJob()
		if err != nil {
			return err
		}
		if j.layout != all.Layout {
			return errors.New("the shards do not have the shape of their study's sums; run them again in a new folder")
		}
		result = j.resultOf(all)
		if err := j.study.checkStoredResult(folder, true); err != nil {
			return err
		}
		return errors.Join(saveResult(result, folder), result.About().Err())
	})
	return result, err
}

// identity is the study without its number of samples.
func (s Study) identity() []byte {
	s.Settings.Samples = 0
	if _, reference, err := s.Settings.levels(s.Problem.T); err == nil {
		s.Settings.ReferenceStep = s.Problem.T / float64(reference)
	}
	data, _ := json.Marshal(s) // plainJSON has checked the study
	return data
}

// identify writes a stored study as this release would, so that those of two releases compare.
func identify(stored []byte) string {
	var study Study
	if err := json.Unmarshal(stored, &study); err != nil {
		return string(stored)
	}
	return string(study.identity())
}

func (s Study) newJob() (*job, error) {
	if _, err := s.plainJSON(); err != nil {
		return nil, err
	}
	if studyKinds[s.Kind].newJob == nil {
		return nil, fmt.Errorf("a study of kind %q has no samples to share out; run it whole", s.Kind)
	}
	return studyKinds[s.Kind].newJob(s.frozen())
}

func (s Study) openFolder(count int) (*job, *checkpoint.Folder, error) {
	if s.Settings.Out == "" {
		return nil, nil, errors.New("shards need a folder; give one with --out, or as Settings.Out")
	}
	j, err := s.newJob()
	if err != nil {
		return nil, nil, err
	}
	folder, err := checkpoint.Open(s.Settings.Out)
	if err != nil {
		return nil, nil, err
	}
	own := string(j.study.identity())
	same := func(stored []byte) bool { return string(stored) == own || identify(stored) == identify([]byte(own)) }
	if err := folder.Admit(same, j.study.Settings.Samples, count); err != nil {
		return nil, nil, err
	}
	if reasons := j.revisionsSince(folder.Builds()); reasons != "" {
		return nil, nil, fmt.Errorf("%s holds samples of release 0.1.0, which %s. They cannot be mixed with right ones; choose another folder",
			s.Settings.Out, reasons)
	}
	return j, folder, j.study.checkStoredResult(s.Settings.Out, !folder.IsEmpty())
}

// revisionsSince says what one of these builds did wrong for this problem, if anything.
func (j *job) revisionsSince(builds []string) string {
	if !slices.ContainsFunc(builds, func(build string) bool { return strings.HasPrefix(build, "0.1.0 ") }) {
		return ""
	}
	var reasons []string
	for _, r := range j.runs {
		reasons = append(reasons, r.Model.Revisions()...)
	}
	reasons = append(reasons, j.problem.Sizes.Revisions()...)
	return strings.Join(slices.Compact(slices.Sorted(slices.Values(reasons))), ", and ")
}

func (j *job) runShard(folder *checkpoint.Folder, index, count int) (*checkpoint.Shard, error) {
	seconds, err := strconv.ParseFloat(cmp.Or(os.Getenv("SWAVE_CHECKPOINT_SECONDS"), "2"), 64)
	if err != nil {
		return nil, errors.New("SWAVE_CHECKPOINT_SECONDS is no number; set it to the seconds between checkpoints")
	}
	shard, err := folder.Resume(checkpoint.Shard{Study: j.study.identity(), Samples: j.study.Settings.Samples, Index: index, Count: count, Layout: j.layout})
	if err != nil {
		return nil, err
	}
	var saved time.Time
	var cost time.Duration
	save := func() error {
		start := time.Now()
		err := folder.Save(shard)
		saved, cost = time.Now(), time.Since(start)
		return err
	}
	// Saving first finds a folder that cannot be written before any work is done.
	if err := save(); err != nil || shard.Complete() {
		return shard, err
	}
	// A result for fewer samples must not pass for this run's. Its checkpoints stay.
	if err := os.RemoveAll(filepath.Join(j.study.Settings.Out, resultFile)); err != nil {
		return nil, err
	}
	shard.AddBuilds(thisBuild())
	err = j.extend(&shard.Sum, shard.End, func() error {
		if since := time.Since(saved); since.Seconds() < seconds || since < 20*cost {
			return nil
		}
		return save()
	})
	return shard, cmp.Or(save(), err)
}

func (j *job) resultOf(all *checkpoint.Shard) Result {
	result := j.result(all.Sum.Total())
	about := result.About()
	if reasons := j.revisionsSince(all.Builds); reasons != "" {
		about.Notes = slices.DeleteFunc(about.Notes, func(n Note) bool { return n.Kind == "unresolved-modes" })
		about.note("corrected", "These samples come from release 0.1.0, which %s. Do not rely on them; run the study again in a new folder.", reasons)
	}
	if len(all.Builds) == 1 {
		var rest string
		about.Version, rest, _ = strings.Cut(all.Builds[0], " ")
		about.Kernels, _, _ = strings.Cut(rest, " ")
	} else {
		about.note("mixed-builds", "The samples come from several builds (%s), so the last digits may differ from those of a single run.", strings.Join(all.Builds, ", "))
	}
	return result
}

// computeInFolder is a run with Settings.Out.
func (s Study) computeInFolder() (result Result, err error) {
	if studyKinds[s.Kind].newJob == nil {
		if _, err = s.plainJSON(); err == nil {
			err = s.checkFolderIsFree()
		}
		if err == nil {
			result, err = s.compute()
		}
	} else {
		j, folder, fault := s.openFolder(1)
		if fault != nil {
			return nil, fault
		}
		shard, fault := j.runShard(folder, 0, 1)
		result, err = conclude(fault, func() Result { return j.resultOf(shard) }, shard != nil && len(shard.Sum.Blocks) > 0)
	}
	if err != nil || result.About().Partial {
		return result, err
	}
	return result, saveResult(result, s.Settings.Out)
}

// checkFolderIsFree keeps a study without checkpoints from overwriting another study's result.
func (s Study) checkFolderIsFree() error {
	folder, err := checkpoint.Open(s.Settings.Out)
	if err != nil {
		return err
	}
	if !folder.IsEmpty() {
		return fmt.Errorf("%s holds the checkpoints of another study; choose another folder", s.Settings.Out)
	}
	return s.checkStoredResult(s.Settings.Out, false)
}

// checkStoredResult refuses a folder whose result is another study's.
// One that cannot be read may be replaced only if the folder has the study's checkpoints.
func (s Study) checkStoredResult(folder string, hasCheckpoints bool) error {
	stored, err := storedStudy(folder)
	if errors.Is(err, os.ErrNotExist) || err != nil && hasCheckpoints {
		return nil
	}
	if err != nil || identify(stored) != identify(s.identity()) {
		return fmt.Errorf("%s holds the result of another study; choose another folder, or remove it", folder)
	}
	return nil
}
