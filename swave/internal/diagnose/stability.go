package diagnose

import (
	"github.com/stochwave/stochwave/swave/internal/base/note"
	"github.com/stochwave/stochwave/swave/internal/engine"
)

func checkStability(sim *engine.Simulation, notes *note.List) {}
