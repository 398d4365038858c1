// Package cache keeps results on disk, each in a file named by the SHA-256 of its key. A file is
// written atomically and ends in a checksum, so processes share the folder without locks, and a
// damaged entry is a miss. What a key and an entry hold is for package store to say.
package cache

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"hash"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"time"

	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
)

// Cache is a folder of entries. The least recently used ones go when it exceeds Limit bytes.
type Cache struct {
	Folder string
	Limit  int64
}

// FromEnvironment returns the cache in the folder SWAVE_CACHE, of at most SWAVE_CACHE_MB megabytes.
// Without a folder, or with "off", it is nil.
func FromEnvironment() (*Cache, error) {
	c := &Cache{os.Getenv("SWAVE_CACHE"), 500e6}
	if c.Folder == "" || c.Folder == "off" {
		return nil, nil
	}
	if size := os.Getenv("SWAVE_CACHE_MB"); size != "" {
		megabytes, err := strconv.ParseUint(size, 10, 32)
		if err != nil {
			return nil, fmt.Errorf("SWAVE_CACHE_MB is %q; set it to a whole number of megabytes",
				size)
		}
		c.Limit = int64(megabytes) * 1e6
	}
	return c, nil
}

// Only files with such names are ever removed, so the folder may hold others.
var entryName = regexp.MustCompile(`^[0-9a-f]{64}\.result(\.\w+\` + atomicfile.Unfinished + `)?$`)

func (c *Cache) path(key []byte) string {
	return filepath.Join(c.Folder, fmt.Sprintf("%x.result", sha256.Sum256(key)))
}

// newSeal covers the key too, so that an entry under a wrong name counts as damaged.
func newSeal(key []byte) hash.Hash {
	seal := sha256.New()
	seal.Write(key)
	return seal
}

// Get hands an entry to read, and reports whether it was there, undamaged and read without error.
func (c *Cache) Get(key []byte, read func(io.Reader) error) bool {
	file, err := os.Open(c.path(key))
	if err != nil {
		return false
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return false
	}
	size := info.Size() - sha256.Size
	seal := newSeal(key)
	if _, err := io.CopyN(seal, file, size); err != nil {
		return false
	}
	if stored, err := io.ReadAll(file); err != nil || !bytes.Equal(stored, seal.Sum(nil)) {
		return false
	}
	_ = os.Chtimes(c.path(key), time.Time{}, time.Now()) // at worst the entry goes early
	return read(io.NewSectionReader(file, 0, size)) == nil
}

// Put stores the entry that write produces, unless it alone would fill half the cache.
func (c *Cache) Put(key []byte, write func(io.Writer) error) error {
	err := atomicfile.Stream(c.path(key), func(file io.Writer) error {
		seal := newSeal(key)
		if err := write(io.MultiWriter(&allowance{c.Limit / 2}, file, seal)); err != nil {
			return err
		}
		_, err := file.Write(seal.Sum(nil))
		return err
	})
	return errors.Join(err, c.shrink(c.Limit))
}

// allowance is a writer that fails once it has been given too many bytes.
type allowance struct{ left int64 }

func (a *allowance) Write(data []byte) (int, error) {
	a.left -= int64(len(data))
	if a.left < 0 {
		return 0, errors.New("the entry is too large for the cache")
	}
	return len(data), nil
}

// Clear removes all entries.
func (c *Cache) Clear() error { return c.shrink(-1) }

func (c *Cache) shrink(limit int64) error {
	listed, err := os.ReadDir(c.Folder)
	if errors.Is(err, os.ErrNotExist) {
		return nil
	}
	var entries []os.FileInfo
	for _, entry := range listed {
		if info, err := entry.Info(); err == nil && entryName.MatchString(entry.Name()) {
			entries = append(entries, info)
		}
	}
	newestFirst := func(a, b os.FileInfo) int { return b.ModTime().Compare(a.ModTime()) }
	slices.SortFunc(entries, newestFirst)
	for _, entry := range entries {
		limit -= entry.Size()
		if limit < 0 {
			err = errors.Join(err, os.RemoveAll(filepath.Join(c.Folder, entry.Name())))
		}
	}
	return err
}
