package checkpoint

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/engine/montecarlo"
)

// staleFile fails after some bytes, as one does that another NFS client has replaced.
type staleFile struct {
	fs.File
	left int
}

func (f *staleFile) Read(buffer []byte) (int, error) {
	if f.left == 0 {
		return 0, &fs.PathError{Op: "read", Err: syscall.ESTALE}
	}
	count, err := f.File.Read(buffer[:min(len(buffer), f.left)])
	f.left -= count
	return count, err
}

func TestAFileThatTurnsStaleIsReadAgainAndLosesNoSample(t *testing.T) {
	layout := montecarlo.Layout{Values: 4, Runs: 1}
	fresh := Shard{Study: []byte("{}"), Samples: 64, Count: 1, Layout: layout}
	folder := &Folder{path: t.TempDir()}
	saved := folder.begin(fresh)
	saved.Sum.Append(montecarlo.NewTally(layout, 16))
	if err := folder.Save(saved); err != nil {
		t.Fatal(err)
	}
	info, err := os.Stat(folder.path + "/" + saved.name())
	if err != nil {
		t.Fatal(err)
	}
	usual := open
	t.Cleanup(func() { open = usual })
	size := int(info.Size())
	for _, left := range []int{-1, 0, 5, 40, size - 40, size - 5} {
		opened := 0
		open = func(path string) (fs.File, error) {
			opened++
			switch file, err := usual(path); {
			case opened%3 == 0:
				return file, err
			case left < 0:
				return nil, &fs.PathError{Op: "open", Err: errors.Join(syscall.ESTALE, file.Close())}
			default:
				return &staleFile{file, left}, err
			}
		}
		folder, err := Open(folder.path)
		if err != nil || folder.IsEmpty() {
			t.Fatalf("stale after %d bytes: the folder is empty, or %v", left, err)
		}
		if shard, err := folder.Resume(fresh); err != nil || shard.Sum.End() != 16 {
			t.Errorf("stale after %d bytes: got %+v, %v", left, shard, err)
		}
	}
}
