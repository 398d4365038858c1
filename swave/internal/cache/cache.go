// Package cache keeps results on disk under a hash of what they depend on.
package cache

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"time"

	"github.com/stochwave/stochwave/swave/internal/atomicfile"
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
			return nil, fmt.Errorf("SWAVE_CACHE_MB is %q; set it to a whole number of megabytes", size)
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

// seal covers the key too, so that an entry under a wrong name counts as damaged.
func seal(key, value []byte) []byte {
	name, content := sha256.Sum256(key), sha256.Sum256(value)
	return append(name[:], content[:]...)
}

// Get returns an entry, or nil if it is absent or damaged.
func (c *Cache) Get(key []byte) []byte {
	const sealSize = 2 * sha256.Size
	data, err := os.ReadFile(c.path(key))
	if err != nil || len(data) < sealSize || !bytes.Equal(data[:sealSize], seal(key, data[sealSize:])) {
		return nil
	}
	_ = os.Chtimes(c.path(key), time.Time{}, time.Now()) // at worst the entry goes early
	return data[sealSize:]
}

// Put stores an entry, unless it alone would fill half the cache.
func (c *Cache) Put(key, value []byte) error {
	if int64(len(value)) > c.Limit/2 {
		return nil
	}
	return errors.Join(atomicfile.Write(c.path(key), append(seal(key, value), value...)), c.shrink(c.Limit))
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
	slices.SortFunc(entries, func(a, b os.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	for _, entry := range entries {
		if limit -= entry.Size(); limit < 0 {
			err = errors.Join(err, os.RemoveAll(filepath.Join(c.Folder, entry.Name())))
		}
	}
	return err
}
