// Package atomicfile writes files that are either whole or absent, whenever the program dies.
// It fills a temporary file in the same folder, syncs it, and renames it.
package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"syscall"

	"github.com/stochwave/stochwave/swave/internal/base/home"
)

// Unfinished ends the name of a file that is being written, or whose writer was killed.
const Unfinished = ".unfinished"

// Write replaces the file at path, and makes its folder if need be.
// After an error the old file is untouched.
func Write(path string, data []byte) error {
	return Stream(path, func(file io.Writer) error {
		_, err := file.Write(data)
		return err
	})
}

// Stream is Write for data that fill produces piece by piece.
func Stream(path string, fill func(io.Writer) error) error {
	err := write(home.Expand(path), fill)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	switch {
	case err == nil:
		return nil
	case errors.Is(err, syscall.ENOSPC),
		errors.Is(err, syscall.EDQUOT),
		errors.Is(err, syscall.EFBIG):
		return fmt.Errorf("cannot write %s: %w; free some space and try again", path, err)
	}
	return fmt.Errorf("cannot write %s: %w; choose a place where you may write", path, err)
}

func write(path string, fill func(io.Writer) error) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	// Unlike os.CreateTemp, this leaves the permissions to the user's umask.
	temporary := fmt.Sprintf("%s.%x%s", path, rand.Uint64(), Unfinished)
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	err = fill(file)
	if err == nil {
		err = file.Sync()
	}
	err = errors.Join(err, file.Close())
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary) // what stays behind is marked as unfinished
	}
	return err
}
