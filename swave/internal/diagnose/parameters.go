package diagnose

import (
	"github.com/stochwave/stochwave/swave/internal/base/note"
	"github.com/stochwave/stochwave/swave/internal/engine"
)

func checkParameters(sim *engine.Simulation, notes *note.List) {}
