package checkpoint

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"time"
)

// open is a variable so that tests can act as a network file system.
var open = func(path string) (fs.File, error) { return os.Open(path) }

// staleAttempts is how often a file is opened again. The waits between them add up to 2.5 s.
const staleAttempts = 8

// read decodes one of the folder's files. On NFS, a file that another node replaces turns stale
// under its reader, who then has to start again with the new one.
func (f *Folder) read(name string, depth Depth) (*Shard, error) {
	path := filepath.Join(f.path, name)
	shard, err := decodeFile(path, depth)
	for attempt := 0; errors.Is(err, syscall.ESTALE) && attempt < staleAttempts; attempt++ {
		time.Sleep(10 * time.Millisecond << attempt)
		shard, err = decodeFile(path, depth)
	}
	switch {
	case errors.Is(err, ErrDamaged):
		return nil, fmt.Errorf("%s %w; remove it, and run that shard again", name, err)
	case errors.Is(err, syscall.ESTALE):
		return nil, fmt.Errorf("%s: %w; check the file system, and run this again", name, err)
	case err != nil:
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	shard.file = name
	return shard, nil
}

func decodeFile(path string, depth Depth) (*Shard, error) {
	file, err := open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	return Decode(file, info.Size(), depth)
}
