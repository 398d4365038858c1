package store

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/gofrs/flock"
)

func TestALockAdmitsOnlyOtherShardsOfItsRun(t *testing.T) {
	b, s := inRounds(t)
	s.Out = t.TempDir()
	other := s
	other.Seed++
	unlock := must(Lock(s, 0, 2))
	says(t, b.RunShard(s, 0, 2), "already computing")
	says(t, b.RunShard(s, 1, 3), "in use")
	says(t, b.RunShard(other, 1, 2), "in use")
	must(Lock(s, 1, 2))()
	says(t, b.RunShard(other, 1, 2), "in use")
	unlock()
	must(Lock(other, 0, 1))()
}

func TestOneOfTheStudiesThatStartTogetherGetsTheFolder(t *testing.T) {
	_, s := inRounds(t)
	s.Out = t.TempDir()
	var group sync.WaitGroup
	var admitted atomic.Int32
	for index := range 8 {
		group.Go(func() {
			own := s
			own.Seed = index % 2
			if unlock, err := Lock(own, index, 8); err == nil {
				t.Cleanup(unlock)
				admitted.Add(1)
			}
		})
	}
	if group.Wait(); admitted.Load() != 4 {
		t.Errorf("%d shards got in, and each study has 4", admitted.Load())
	}
}

func TestAFileSystemWithoutLocksStillRuns(t *testing.T) {
	b, s := inRounds(t)
	s.Out = t.TempDir()
	tryLock = func(*flock.Flock) (bool, error) { return false, errors.ErrUnsupported }
	t.Cleanup(func() { tryLock = (*flock.Flock).TryLock })
	if err := b.RunShard(s, 0, 2); err != nil {
		t.Error(err)
	}
}

func TestSubmissionsTakeTurns(t *testing.T) {
	folder := t.TempDir()
	first := must(LockSubmission(t.Context(), folder))
	ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
	defer cancel()
	_, err := LockSubmission(ctx, folder)
	says(t, err, "waiting")
	first()
	must(LockSubmission(t.Context(), folder))()
}
