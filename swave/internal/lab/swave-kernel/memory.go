package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"

	"github.com/stochwave/stochwave/swave/internal/base/memory"
)

// labBytes is what a cell must leave free: enough for Jupyter and two kernels with their gopls.
const labBytes = 700e6

// leastHeap keeps a small limit for cells from slowing the compiler, which inherits it.
const leastHeap = 500e6

// memorySettings keep a cell from counting on memory that the lab holds. A run that does not fit
// is then refused, where the system would kill it or the server. The user's own settings stay.
func memorySettings() (settings []string) {
	limit, err := memory.Limit()
	// The cell itself reports a faulty setting.
	if err != nil || math.IsInf(limit, 1) {
		return nil
	}
	if os.Getenv("SWAVE_MEMORY_MB") == "" {
		limit = shareOfCell(limit)
		settings = append(settings, fmt.Sprintf("SWAVE_MEMORY_MB=%.0f", limit/1e6))
	}
	if os.Getenv("GOMEMLIMIT") == "" {
		settings = append(settings, fmt.Sprintf("GOMEMLIMIT=%.0f", max(0.9*limit, leastHeap)))
	}
	return settings
}

func shareOfCell(bytes float64) float64 { return max(bytes-labBytes, bytes/2) }

// runGopls becomes the real gopls. Left alone, that keeps 700 MB for each notebook in which a word
// has been completed.
func runGopls(args []string) error {
	if err := os.Setenv("GOMEMLIMIT", "200MiB"); err != nil {
		return err
	}
	// GoNB's own call comes first. An interrupt must spare it, and GoNB's folder must go in the end.
	state := os.Getenv(stateVariable)
	if os.Symlink(os.Getenv("GONB_TMP_DIR"), filepath.Join(state, folderLink)) == nil {
		// gopls computes for ten seconds to prepare completions. GoNB does without it.
		if os.Getenv(headlessVariable) != "" {
			return nil
		}
		if err := noteProcess(state, goplsFile, os.Getpid()); err != nil {
			return err
		}
	}
	return become(goplsVariable, args)
}
