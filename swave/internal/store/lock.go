package store

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"github.com/stochwave/stochwave/swave/internal/engine/study"
)

// locksFolder lies in a study's folder and holds empty files. The system drops a lock on one when
// its holder ends, however that happens, so the files mean nothing by themselves.
const locksFolder = ".locks"

// tryLock is a variable so that tests can act as a file system without locks.
var tryLock = (*flock.Flock).TryLock

// locks are those that one caller holds. Any that the file system cannot give counts as held: the
// run then goes unguarded, and reports by itself a folder that it cannot write.
type locks struct {
	folder string
	opened []*flock.Flock
}

func locksIn(folder string) *locks {
	l := &locks{folder: filepath.Join(folder, locksFolder)}
	_ = os.MkdirAll(l.folder, 0o777)
	return l
}

func (l *locks) open(name string) *flock.Flock {
	// NFS locks only files that are open for writing.
	lock := flock.New(filepath.Join(l.folder, name),
		flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	l.opened = append(l.opened, lock)
	return lock
}

func (l *locks) release() {
	for _, lock := range slices.Backward(l.opened) {
		_ = lock.Close() // it goes with the process at the latest
	}
}

func take(lock *flock.Flock) bool {
	taken, err := tryLock(lock)
	return taken || err != nil
}

// await takes a lock that nobody holds for long.
func (l *locks) await(ctx context.Context, name string) error {
	for lock := l.open(name); !take(lock); {
		select {
		case <-ctx.Done():
			return fmt.Errorf("stopped while waiting for %s: %w", lock.Path(), context.Cause(ctx))
		case <-time.After(50 * time.Millisecond):
		}
	}
	return nil
}

// Lock keeps all others out of a study's folder until unlock is called, except the other shards of
// the same run. A whole run is shard 0 of 1. A merge needs no lock, as it goes by the checkpoints.
func Lock(s study.Study, index, count int) (unlock func(), err error) {
	if s.Out == "" {
		return func() {}, nil
	}
	if err := s.Check(); err != nil {
		return nil, err
	}
	run := fmt.Sprintf("run-%.8x", sha256.Sum256(fmt.Appendln(identityOf(s), s.Samples, count)))
	// Runs enter one by one, so that of two that start together one gets in.
	entry := locksIn(s.Out)
	defer entry.release()
	if err := entry.await(cmp.Or(s.Context, context.Background()), "entry"); err != nil {
		return nil, err
	}
	files, _ := os.ReadDir(entry.folder)
	for _, file := range files {
		name := file.Name()
		if strings.HasPrefix(name, "run-") && name != run && !take(entry.open(name)) {
			return nil, fmt.Errorf("%s is in use by a run of another study, or of another number "+
				"of samples or shards; choose another folder, or wait until that has ended", s.Out)
		}
	}
	held := locksIn(s.Out)
	if !take(held.open(fmt.Sprint("shard-", index))) {
		return nil, fmt.Errorf("another run is already computing these samples in %s; "+
			"wait until it has ended, or stop it", s.Out)
	}
	_, _ = held.open(run).TryRLock() // only one who holds the entry could be in the way
	return held.release, nil
}

// LockSubmission waits for any other submission to the folder, whose jobs this one must see.
func LockSubmission(ctx context.Context, folder string) (unlock func(), err error) {
	held := locksIn(folder)
	return held.release, held.await(ctx, "submission")
}
